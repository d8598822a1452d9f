package org.example.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The results, as Markdown. */
final class Table {
  private final StringBuilder text =
      new StringBuilder(
          "| Measure | deepmock | Beside | Theirs | deepmock / theirs |\n|---|---|---|---|---|\n");

  void add(String measure, double ours, String peer, double theirs, String unit) {
    double ratio = ours / theirs;
    String shown = ratio < 0.1 ? "1 / " + number(1 / ratio) : number(ratio);
    text.append(
        String.join(
            " | ",
            "| " + measure,
            number(ours) + " " + unit,
            peer,
            number(theirs) + " " + unit,
            shown + " |\n"));
  }

  private static String number(double value) {
    return new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
