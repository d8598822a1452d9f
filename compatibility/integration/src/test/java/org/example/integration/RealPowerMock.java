package org.example.integration;

import java.util.List;
import java.util.stream.Stream;

/** What PowerMock 2.0.9 needs on JDK 17 for these tests. deepmock-powermock gets none of it. */
final class RealPowerMock {
  static final List<String> OPENS =
      Stream.concat(
              Stream.of(
                      """
    java.lang java.lang.reflect java.lang.invoke java.lang.ref java.lang.annotation java.io java.net
    java.math java.text java.time java.time.format java.security java.util java.util.concurrent
    java.util.concurrent.atomic java.util.concurrent.locks java.util.function java.util.stream
    java.util.regex java.nio java.nio.charset java.nio.channels java.nio.channels.spi java.nio.file
    java.nio.file.attribute java.nio.file.spi sun.nio.fs sun.nio.ch jdk.internal.loader
    jdk.internal.misc"""
                          .split("\\s+"))
                  .map(name -> "java.base/" + name),
              Stream.of("java.management/javax.management"))
          .map(name -> "--add-opens=" + name + "=ALL-UNNAMED")
          .toList();

  private RealPowerMock() {}
}
