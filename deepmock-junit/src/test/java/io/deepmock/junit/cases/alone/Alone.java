package io.deepmock.junit.cases.alone;

import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.cases.App;
import io.deepmock.junit.cases.Log;
import org.junit.jupiter.api.Test;

@IsolatedMocks
class Alone {
  @Test
  void test() {
    Log.add("alone " + App.isIsolated());
  }
}
