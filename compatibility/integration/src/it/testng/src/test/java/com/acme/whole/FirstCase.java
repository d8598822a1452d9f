package com.acme.whole;

public class FirstCase extends Counting {}
