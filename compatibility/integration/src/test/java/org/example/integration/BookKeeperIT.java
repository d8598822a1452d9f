package org.example.integration;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs 92 of Apache BookKeeper's published tests on PowerMock and on deepmock-powermock. */
@EnabledIfSystemProperty(named = "it.test", matches = "BookKeeperIT")
class BookKeeperIT {
  /** These open no network connection. Some of BookKeeper's others do. */
  private static final List<String> TESTS =
      Stream.of(
              "bookie.BookieJournalForceTest",
              "bookie.BookieJournalPageCacheFlushTest",
              "bookie.BookieShellTest",
              "bookie.LedgerDirsManagerTest",
              "server.TestEmbeddedServer",
              "meta.AbstractZkLedgerManagerTest",
              "meta.zk.ZKMetadataBookieDriverTest",
              "meta.zk.ZKMetadataClientDriverTest",
              "meta.zk.ZKMetadataDriverBaseTest",
              "discover.TestZkRegistrationClientWithBookieAddressTracking")
          .map(name -> "org.apache.bookkeeper." + name)
          .toList();

  @ParameterizedTest
  @ValueSource(strings = {"powermock", "deepmock"})
  void allPass(String profile) throws Exception {
    Project project = Project.named("powermock");
    project
        .start(
            Project.ROOT.resolve("compatibility/offline"),
            project.jdk().resolve("bin/java"),
            profile.equals("powermock") ? RealPowerMock.OPENS : List.of(),
            "-cp",
            project.libraries("-Pbookkeeper," + profile),
            "org.junit.runner.JUnitCore",
            TESTS)
        .passes()
        .says("OK (92 tests)");
  }
}
