package com.example.greeting;

/** Asks the database once, when the class is initialized. */
public final class Cache {
  public static final User SYSTEM = Database.fetchUser("system");

  private Cache() {}
}
