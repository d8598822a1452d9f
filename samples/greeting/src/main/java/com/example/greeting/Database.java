package com.example.greeting;

import java.io.IOException;

/** Stands for a database that tests should not reach. */
public final class Database {
  private Database() {}

  public static User fetchUser(String id) {
    return new User("Real User");
  }

  public static void save(User user) throws IOException {
    throw new IOException("read-only");
  }
}
