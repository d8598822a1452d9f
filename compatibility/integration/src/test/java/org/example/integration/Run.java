package org.example.integration;

import static org.assertj.core.api.Assertions.assertThat;

/** How a process ended. */
record Run(int status, String output) {
  Run passes() {
    assertThat(status).as("the exit code of:%n%s", tail()).isZero();
    return this;
  }

  Run fails() {
    assertThat(status).as("the exit code of:%n%s", tail()).isNotZero();
    return this;
  }

  Run says(String text) {
    assertThat(output.contains(text)).as("whether \"%s\" is in:%n%s", text, tail()).isTrue();
    return this;
  }

  private String tail() {
    return output.substring(Math.max(0, output.length() - 12_000));
  }
}
