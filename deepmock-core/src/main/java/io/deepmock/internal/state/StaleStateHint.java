package io.deepmock.internal.state;

import java.util.List;

/** Added, as a suppressed exception, to a failure that stale static state may have caused. */
public final class StaleStateHint extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int SHOWN = 10;

  public StaleStateHint(List<Staleness.Stale> stale) {
    super(describe(stale), null, false, false);
  }

  public static String describe(List<Staleness.Stale> stale) {
    StringBuilder text = new StringBuilder("Static state is stale:\n");
    for (Staleness.Stale one : stale.subList(0, Math.min(SHOWN, stale.size()))) {
      text.append("  ")
          .append(one.className())
          .append(" was computed from ")
          .append(one.cause())
          .append(".\n");
    }
    if (stale.size() > SHOWN) {
      text.append("  ... and ").append(stale.size() - SHOWN).append(" more.\n");
    }
    return text
        + "Call scope.reloadStale() or scope.reload(\""
        + stale.get(stale.size() - 1).className()
        + "\") after patching, or patch before the class is first used.";
  }
}
