package org.powermock.modules.junit4.rule;

import io.deepmock.MisuseException;

/**
 * Not offered: a rule comes too late to keep the real classes from being used. Making one fails
 * with the way forward.
 */
public class PowerMockRule implements org.junit.rules.MethodRule {
  public PowerMockRule() {
    throw refusal();
  }

  private static MisuseException refusal() {
    return new MisuseException(
        "deepmock-powermock does not offer PowerMockRule.\nRemove the rule, and give the class @RunWith(PowerMockRunner.class). If it has another runner, name that in @PowerMockRunnerDelegate.");
  }

  @Override
  public org.junit.runners.model.Statement apply(
      org.junit.runners.model.Statement base,
      org.junit.runners.model.FrameworkMethod method,
      Object target) {
    throw refusal();
  }
}
