package com.example.greeting;

/** Two classes away from the database. */
public final class UserService {
  public static final String GREETING = "Hello, " + Cache.SYSTEM.name() + "!";

  private UserService() {}
}
