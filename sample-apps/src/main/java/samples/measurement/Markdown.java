package samples.measurement;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Tables in Markdown, and the spelling of their figures. */
final class Markdown {
  private final StringBuilder text = new StringBuilder();

  void table(String title, String... columns) {
    table(title, List.of(columns));
  }

  void table(String title, List<String> columns) {
    text.append("\n### ").append(title).append("\n\n");
    row(columns);
    text.append("|---|").append("--:|".repeat(columns.size() - 1)).append('\n');
  }

  void row(String... cells) {
    row(List.of(cells));
  }

  void row(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** The member {@code name} of {@code work}. An estimate has two digits, and its error. */
  static String estimate(Report work, String name) {
    long figure = work.count(name);
    long error = work.count(name + "Error");
    if (error == 0 || figure == 0) {
      return count(figure);
    }
    return String.format(
        Locale.ROOT,
        "%,.0f &plusmn; %.0f%%",
        BigDecimal.valueOf(figure).round(new MathContext(2)),
        Math.ceil(100.0 * (double) error / (double) figure));
  }

  /** The error is in points, and never rounded to none. */
  static String saving(Report saving) {
    double error = saving.real("standardError");
    return percent(saving.real("share"))
        + (error == 0
            ? ""
            : String.format(Locale.ROOT, " &plusmn; %.1f", Math.max(0.1, 100 * error)));
  }

  static String percent(long part, long whole) {
    return whole == 0 ? "n/a" : percent((double) part / (double) whole);
  }

  /** Never rounded to none or to all. */
  private static String percent(double share) {
    String percent = String.format(Locale.ROOT, "%.1f%%", 100 * share);
    if (percent.equals("100.0%") && share < 1) {
      return ">99.9%";
    }
    return share == 0 ? "0%" : percent.equals("0.0%") ? "<0.1%" : percent;
  }
}
