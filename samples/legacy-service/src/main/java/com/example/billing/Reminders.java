package com.example.billing;

import java.io.IOException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;

/** A singleton that reminds customers of overdue invoices, each once. */
public final class Reminders {
  private static final Reminders INSTANCE = new Reminders();

  private final Set<String> reminded = new HashSet<>();

  private Reminders() {}

  public static Reminders getInstance() {
    return INSTANCE;
  }

  /** Returns how many were reminded. */
  public int run(Audit audit) throws SQLException, IOException, InterruptedException {
    LocalDate cutoff = LocalDate.now(ZoneOffset.UTC).minusDays(AppConfig.GRACE_DAYS);
    int before = reminded.size();
    for (String customer : Jdbc.column("select customer from invoice where due < ?", cutoff)) {
      if (!reminded.contains(customer) && Http.post(AppConfig.REMINDER_URL, customer) == 200) {
        reminded.add(customer);
        audit.reminded(customer);
      }
    }
    return reminded.size() - before;
  }
}
