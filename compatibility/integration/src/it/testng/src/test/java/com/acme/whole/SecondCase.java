package com.acme.whole;

public class SecondCase extends Counting {}
