package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.TestScope;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;

/** Fails a run that has the setting for a whole suite, but not the module that acts on it. */
public final class MissingModule implements LauncherDiscoveryListener {
  @Override
  public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
    String setting =
        request.getConfigurationParameters().get(TestScope.SUITE_SETTING).orElse("none");
    if (!setting.strip().equalsIgnoreCase("none")
        && MissingModule.class.getResource("/io/deepmock/junit/IsolatedMocks.class") == null) {
      throw new MisuseException(
          TestScope.SUITE_SETTING
              + " is set, but deepmock-junit is not on the class path, so the tests would run unisolated.\nAdd the test dependency io.deepmock:deepmock-junit.");
    }
  }
}
