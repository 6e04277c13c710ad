package io.shadowrc.agent.internal.reporting.model;

import io.shadowrc.agent.internal.reporting.model.Sentence.Kind;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Result;
import io.shadowrc.heap.result.Saving;
import io.shadowrc.heap.result.ScanWork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** In words, the scanning that permanent and tenured objects save, and the leak that it costs. */
public final class Savings {
  private static final List<String> OF_THE_PAPER = List.of("permanent", "tenured", "tenured-grey");
  private static final double NEARLY_ALL = 0.999;

  private record Effect(String saved, String leaked) {}

  private Savings() {}

  /** Empty unless one of those collectors can be compared. */
  static Sentence lead(Result result) {
    Map<Effect, List<String>> namesByEffect = new LinkedHashMap<>();
    for (CollectorResult collector : result.collectors()) {
      Saving saving = collector.work().programOrAll().saving();
      if (saving != null && OF_THE_PAPER.contains(collector.name())) {
        long leaked = collector.total().leaked().objects();
        Effect effect =
            new Effect(
                withError(saving),
                leaked == 0 ? "" : Figures.share(leaked, result.jvm().dead().objects()));
        namesByEffect.computeIfAbsent(effect, first -> new ArrayList<>()).add(collector.name());
      }
    }
    Sentence lead = Sentence.EMPTY;
    for (Map.Entry<Effect, List<String>> each : namesByEffect.entrySet()) {
      lead =
          lead.plus(lead.isEmpty() ? "Of the scan visits of " + Saving.BASELINE + ", " : "; ")
              .plus(clause(each.getValue(), each.getKey()));
    }
    return lead.isEmpty() ? lead : lead.plus(".");
  }

  /** What the visits that a report shows leave out. Empty if that is nothing. */
  public static String startUp(Result result) {
    List<String> parts = new ArrayList<>();
    for (CollectorResult collector : result.collectors()) {
      ScanWork work = collector.work().startUp();
      if (work != null && work.visits() > 0 && parts.size() < 2) {
        parts.add(Figures.visits(work) + " by " + collector.name());
      }
    }
    return parts.isEmpty()
        ? ""
        : "Visits leave out the JVM's start-up: " + Figures.series(parts) + ".";
  }

  /** {@code 26%}, or {@code ~26.1% +/- 0.7%}. */
  public static String withError(Saving saving) {
    return saving.standardError() == 0
        ? brief(saving)
        : new SampledFigure(Math.min(saving.share(), NEARLY_ALL), saving.standardError()).percent();
  }

  /** {@code 26%} or {@code ~26%}, for a narrow column. Empty if there is no saving to give. */
  public static String brief(@Nullable Saving saving) {
    if (saving == null) {
      return "";
    }
    String percent =
        saving.share() < -1
            ? String.format(Locale.ROOT, "%,.0f%%", 100 * saving.share())
            : Figures.share(saving.share());
    return saving.standardError() == 0 || percent.matches("[<>].*") ? percent : "~" + percent;
  }

  private static Sentence clause(List<String> names, Effect effect) {
    String ending = names.size() == 1 ? "s " : " ";
    Sentence saves =
        Sentence.of(Figures.series(names) + " save" + ending)
            .plus(Kind.STRONG, effect.saved())
            .plus(" and leak" + ending);
    return effect.leaked().isEmpty()
        ? saves.plus(Kind.GOOD, "nothing")
        : saves.plus(Kind.LEAK, effect.leaked()).plus(" of the dead");
  }
}
