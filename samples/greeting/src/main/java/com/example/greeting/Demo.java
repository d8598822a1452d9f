package com.example.greeting;

import static io.deepmock.Args.any;

import io.deepmock.DeepMockConfig;
import io.deepmock.MockScope;
import java.util.List;
import org.apache.commons.lang3.SystemUtils;

/** Prints static final fields, outside and inside scopes. */
public final class Demo {
  private Demo() {}

  public static void main(String[] args) {
    lines().forEach(System.out::println);
  }

  static List<String> lines() {
    return List.of(
        "real:       " + UserService.GREETING,
        "patched:    " + greetingFor("Mock Admin"),
        "patched:    " + greetingFor("Test Robot"),
        "real again: " + UserService.GREETING,
        "",
        "real:       " + platform(),
        "Windows 11: " + platformOn("Windows 11"),
        "Mac OS X:   " + platformOn("Mac OS X"),
        "real again: " + platform());
  }

  private static String greetingFor(String name) {
    return MockScope.call(
        scope -> {
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User(name));
          return UserService.GREETING;
        });
  }

  private static String platformOn(String system) {
    return MockScope.call(
        DeepMockConfig.defaults().isolate("org.apache.commons.lang3"),
        scope -> {
          scope.patch(() -> System.getProperty("os.name")).thenReturn(system);
          return platform();
        });
  }

  private static String platform() {
    return "IS_OS_WINDOWS=" + SystemUtils.IS_OS_WINDOWS + " IS_OS_MAC=" + SystemUtils.IS_OS_MAC;
  }
}
