package com.example.greeting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DemoTest {
  @Test
  void printsPatchedValuesBetweenRealOnes() {
    List<String> values =
        Demo.lines().stream().map(line -> line.replaceFirst(".*: +", "")).toList();
    assertThat(values.subList(0, 4))
        .containsExactly(
            "Hello, Real User!", "Hello, Mock Admin!", "Hello, Test Robot!", "Hello, Real User!");
    assertThat(values.subList(6, 9))
        .containsExactly(
            "IS_OS_WINDOWS=true IS_OS_MAC=false",
            "IS_OS_WINDOWS=false IS_OS_MAC=true",
            values.get(5));
  }
}
