package com.example.greeting;

/** A user of the application. */
public record User(String name) {}
