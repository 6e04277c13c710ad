package samples.benchmark;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One figure for each repetition. */
record Figures(List<Double> values) {
  static Figures of(List<Sample> samples, ToDoubleFunction<Sample> figure) {
    return new Figures(samples.stream().map(figure::applyAsDouble).toList());
  }

  static Figures seconds(List<Sample> samples) {
    return of(samples, Sample::seconds);
  }

  /** Pair by pair, so that both sides of a ratio met the same machine. */
  Figures over(Figures base) {
    return paired(base, (mine, theirs) -> mine / theirs);
  }

  Figures minus(Figures base) {
    return paired(base, (mine, theirs) -> mine - theirs);
  }

  double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /** The median, then the least and the most. */
  String withSpread(int decimals) {
    String figure = "%." + decimals + "f";
    return String.format(
        Locale.ROOT,
        values.size() == 1 ? figure : figure + " (" + figure + " to " + figure + ")",
        median(),
        Collections.min(values),
        Collections.max(values));
  }

  private Figures paired(Figures base, DoubleBinaryOperator operator) {
    return new Figures(
        IntStream.range(0, values.size())
            .mapToObj(pair -> operator.applyAsDouble(values.get(pair), base.values.get(pair)))
            .toList());
  }
}
