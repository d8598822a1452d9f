package com.acme.whole;

public class FirstTest extends Counting {}
