package io.shadowrc.agent.internal.reporting.model;

import static io.shadowrc.agent.internal.reporting.model.Figures.count;

import io.shadowrc.agent.internal.reporting.model.Sentence.Kind;
import io.shadowrc.heap.result.CollectorResult;
import io.shadowrc.heap.result.Population;
import java.util.Comparator;
import java.util.List;

/**
 * What a report says first.
 *
 * @param deaths how many objects died; empty if none did
 * @param outcome how many of those would leak
 * @param savings what permanent and tenured objects save and leak; empty if that is not known
 */
public record Headline(String deaths, Sentence outcome, Sentence savings) {
  private static final int NAMED_COLLECTORS = 4;

  private Headline(String deaths, Sentence outcome) {
    this(deaths, outcome, Sentence.EMPTY);
  }

  public static Headline of(Report report) {
    Sampling sampling = report.sampling();
    return sampling == null ? exact(report) : sampled(sampling);
  }

  private static Headline sampled(Sampling sampling) {
    long samples = sampling.estimates().samples();
    if (samples == 0) {
      return new Headline(
          "",
          Sentence.of(
              "No sample has died, so there is nothing to estimate from. Record for longer, or lower 'sample-every'."));
    }
    String deaths =
        "Of "
            + sampling.dead().count()
            + " dead instances, "
            + count(samples)
            + (samples == 1 ? " was" : " were")
            + " sampled"
            + (samples < SamplingNotes.FEW ? ", which is too few to go by." : ".");
    Sentence share = Sentence.of(Kind.ESTIMATE, sampling.share().percent());
    return new Headline(
        deaths,
        sampling.share().value() == 0
            ? Sentence.of("No sample lay on a cycle, which puts the share on cycles at ")
                .plus(share)
                .plus(".")
            : Sentence.of("Plain reference counting (rc) would leak at least those on cycles: ")
                .plus(share)
                .plus("."));
  }

  private static Headline exact(Report report) {
    Population jvm = report.result().jvm();
    String tracked = "Of " + count(jvm.tracked().objects(), "object");
    long dead = jvm.dead().objects();
    if (dead == 0) {
      String nothing = ", none was seen to die, so there was nothing to reclaim or leak.";
      return new Headline("", Sentence.of(tracked + nothing), Savings.lead(report.result()));
    }
    String freed = count(dead) + " (" + Figures.bytes(jvm.dead().bytes()) + ").";
    String deaths =
        report.watch() == null ? ", " + count(dead) + " died." : " tracked, the JVM freed " + freed;
    return new Headline(
        tracked + deaths,
        outcome(report.result().collectors(), dead),
        Savings.lead(report.result()));
  }

  private static Sentence outcome(List<CollectorResult> collectors, long dead) {
    List<String> clean =
        collectors.stream().filter(each -> leaked(each) == 0).map(CollectorResult::name).toList();
    if (clean.size() == collectors.size()) {
      return Sentence.of(Kind.GOOD, "No collector that ran would leak").plus(" any of them.");
    }
    CollectorResult worst =
        collectors.stream().max(Comparator.comparingLong(Headline::leaked)).orElseThrow();
    String name = worst.name();
    String others =
        clean.size() > NAMED_COLLECTORS
            ? count(clean.size(), "other collector")
            : Figures.series(clean);
    return Sentence.of(
            name.equals("rc") ? "Plain reference counting (rc)" : "The collector " + name)
        .plus(" would leak ")
        .plus(Kind.LEAK, count(leaked(worst)))
        .plus(" of those (")
        .plus(Kind.LEAK, Figures.share(leaked(worst), dead))
        .plus(clean.isEmpty() ? ")." : "); " + others + " would leak none.");
  }

  private static long leaked(CollectorResult collector) {
    return collector.total().leaked().objects();
  }
}
