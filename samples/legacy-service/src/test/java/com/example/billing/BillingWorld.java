package com.example.billing;

import io.deepmock.MockScope;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;

/** The machine that the service expects to run on. */
final class BillingWorld implements MockScope.Body {
  @Override
  public void run(MockScope scope) throws SQLException {
    scope.env("BILLING_DB_URL", "jdbc:h2:mem:");
    scope.file(
        "/etc/billing/billing.properties",
        "grace.days=10\nreminder.url=https://mail.invalid/remind");
    scope.clock(Clock.fixed(Instant.parse("2024-03-20T09:00:00Z"), ZoneOffset.UTC));
    Jdbc.execute("create table invoice(customer varchar, due date)");
    Jdbc.execute("insert into invoice values ('ann', '2024-03-01'), ('bob', '2024-03-15')");
  }
}
