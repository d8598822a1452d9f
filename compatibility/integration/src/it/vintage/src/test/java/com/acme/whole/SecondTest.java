package com.acme.whole;

public class SecondTest extends Counting {}
