package io.shadowrc.agent.internal.reporting.model;

import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.ScanWork;
import java.util.List;
import java.util.Locale;

/** Numbers and lists as reports spell them, in every locale. */
public final class Figures {
  static final List<String> UNITS = List.of("kB", "MB", "GB", "TB", "PB", "EB");

  private Figures() {}

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** "1 object", "2 objects", "3 classes". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  /** An estimate is marked, and rounded to what is known. */
  public static String countOrEstimate(long count, boolean estimated, long standardError) {
    return estimated ? "~" + roughly(count, standardError) : count(count);
  }

  public static String visits(ScanWork work) {
    return countOrEstimate(work.visits(), work.visitsError() > 0, work.visitsError());
  }

  /** A standard error, to two digits. */
  public static String error(long standardError) {
    return roughly(standardError, standardError);
  }

  /** Rounded at the first digit of the error, but to two digits at least. */
  public static String roughly(long estimate, long standardError) {
    long unit = 1;
    while (unit <= standardError / 10 && unit <= estimate / 100) {
      unit *= 10;
    }
    return count(Math.round((double) estimate / (double) unit) * unit);
  }

  /** In powers of 1,000. */
  public static String bytes(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    double scaled = bytes / 1000.0;
    int unit = 0;
    for (; scaled >= 999.95; unit++) {
      scaled /= 1000;
    }
    return String.format(Locale.ROOT, "%.1f %s", scaled, UNITS.get(unit));
  }

  public static String amount(Amount amount) {
    return count(amount.objects(), "object") + " (" + bytes(amount.bytes()) + ")";
  }

  /** Never rounded to none or to all. */
  public static String share(long part, long whole) {
    return percent(whole == 0 ? 0 : Math.round(100.0 * part / whole), part > 0, part < whole);
  }

  /** The same, where 1 is all. */
  public static String share(double share) {
    return percent(Math.round(100 * share), share > 0, share < 1);
  }

  private static String percent(long percent, boolean isSome, boolean isNotAll) {
    if (percent == 0 && isSome) {
      return "<1%";
    }
    return percent == 100 && isNotAll ? ">99%" : percent + "%";
  }

  public static String seconds(long millis) {
    return String.format(Locale.ROOT, "%,.1f s", millis / 1000.0);
  }

  /** "a", "a and b", "a, b and c". */
  public static String series(List<String> items) {
    return Sentence.series(Sentence.Kind.PLAIN, items).text();
  }
}
