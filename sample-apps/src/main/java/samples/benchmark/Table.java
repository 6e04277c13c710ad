package samples.benchmark;

import java.util.List;
import java.util.Locale;

/** A Markdown table, printed row by row as the figures come in. */
final class Table {
  Table(String... headings) {
    System.out.println();
    row(headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String seconds(List<Sample> samples) {
    return String.format(Locale.ROOT, "%.2f s", Figures.seconds(samples).median());
  }

  static String ratio(List<Sample> samples, List<Sample> base) {
    return Figures.seconds(samples).over(Figures.seconds(base)).withSpread(1);
  }

  static String resident(List<Sample> samples) {
    return megabytes(Figures.of(samples, sample -> (double) sample.peakBytes()));
  }

  static String megabytes(Figures bytes) {
    return bytes.median() == 0
        ? "unknown"
        : String.format(Locale.ROOT, "%,.0f MB", bytes.median() / 1e6);
  }
}
