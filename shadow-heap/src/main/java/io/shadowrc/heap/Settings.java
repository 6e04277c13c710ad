package io.shadowrc.heap;

import io.shadowrc.heap.internal.collect.Collector;
import io.shadowrc.heap.internal.collect.Context;
import io.shadowrc.heap.internal.collect.CustomCollectorAdapter;
import io.shadowrc.heap.patterns.suppress.Suppressions;
import io.shadowrc.heap.spi.Cells;
import io.shadowrc.heap.spi.CustomCollector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which collectors run, and how. Immutable: start from {@link #defaults()}. */
public final class Settings {
  /** A {@link #capacity()} or {@link #tenureAge()} that is never passed. */
  public static final long UNLIMITED = 0;

  /**
   * How local mark-scans are run. The outcomes are the same; the cost and the work figures differ.
   */
  public enum Scans {
    /** Every scan runs as written. On a real heap that takes far too long. */
    EXACT,
    /** Once a budget is spent, most scans skip live cells, and the work is estimated. */
    SAMPLED
  }

  /** The mutable form of the settings. Each {@code with} method changes a copy. */
  private static final class Values implements Cloneable {
    List<String> collectors = BuiltInCollectors.DEFAULTS;
    Map<String, Function<Cells, ? extends CustomCollector>> custom = Map.of();
    int threshold = 8;
    List<Integer> sweep = List.of();
    long tenureAge = UNLIMITED;
    Scans scans = Scans.SAMPLED;
    long capacity = 250_000;
    int bits = 8;
    boolean threads;
    List<String> groups = List.of();
    Predicate<String> weak = field -> false;
    Suppressions suppressions = Suppressions.NONE;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** The paper's four collectors and {@code rc}, threshold 8, sampled scans, 250,000 cells. */
  public static Settings defaults() {
    return new Settings(new Values());
  }

  /** The name of every built-in collector. */
  public static List<String> allCollectors() {
    return BuiltInCollectors.names();
  }

  /** What the named collector does, in a few words. */
  public static String describe(String collector) {
    return allCollectors().contains(collector)
        ? BuiltInCollectors.entry(collector).description()
        : "a collector of your own";
  }

  public List<String> collectors() {
    return values.collectors;
  }

  /** How many fields must point to a cell for the next to tenure it. */
  public int threshold() {
    return values.threshold;
  }

  /** The thresholds to compare, the lowest first; none unless a sweep was asked for. */
  public List<Integer> sweep() {
    return values.sweep;
  }

  /** How many allocations a cell must outlive for the next pointer to tenure it, shared or not. */
  public long tenureAge() {
    return values.tenureAge;
  }

  public Scans scans() {
    return values.scans;
  }

  /** How many unreclaimed cells the simulated memory holds at first. */
  public long capacity() {
    return values.capacity;
  }

  /** The width of a count in {@code sticky} and {@code backup-trace}. */
  public int bits() {
    return values.bits;
  }

  /**
   * The rules of {@code groups}. Each names the classes whose objects may share a group, as in
   * {@code shop.Order+shop.items.*}. With no rules, each package outside the JDK is one.
   */
  public List<String> groups() {
    return values.groups;
  }

  /**
   * The fields that {@code weak-fields} leaves uncounted, besides the annotated. It is asked about
   * each field of each class that has objects, spelled as {@code declaring.Class.field}.
   */
  public Predicate<String> weak() {
    return values.weak;
  }

  /** Whether the work that one thread does on another's cells is counted apart. */
  public boolean threads() {
    return values.threads;
  }

  public Suppressions suppressions() {
    return values.suppressions;
  }

  public Settings withCollectors(List<String> names) {
    names.stream()
        .filter(name -> !values.custom.containsKey(name))
        .forEach(BuiltInCollectors::entry);
    return with(copy -> copy.collectors = names.stream().distinct().toList());
  }

  /** Runs a collector of your own after the others. Each heap calls {@code factory} once. */
  public Settings withCollector(String name, Function<Cells, ? extends CustomCollector> factory) {
    require(!name.isBlank(), "a collector needs a name");
    require(
        !allCollectors().contains(name) && !values.custom.containsKey(name),
        "there is already a collector named " + name);
    return with(
        copy -> {
          copy.custom = new HashMap<>(copy.custom);
          copy.custom.put(name, factory);
          copy.collectors = Stream.concat(collectors().stream(), Stream.of(name)).toList();
        });
  }

  public Settings withThreshold(int pointers) {
    require(pointers >= 1, "the threshold must be at least 1, not " + pointers);
    return with(copy -> copy.threshold = pointers);
  }

  /** Also runs {@code tenured} at each of these thresholds, and compares them in the result. */
  public Settings withSweep(List<Integer> thresholds) {
    require(thresholds.stream().allMatch(each -> each >= 1), "a threshold must be at least 1");
    return with(copy -> copy.sweep = thresholds.stream().distinct().sorted().toList());
  }

  public Settings withTenureAge(long allocations) {
    require(allocations >= 0, "the age of tenure cannot be negative: " + allocations);
    return with(copy -> copy.tenureAge = allocations);
  }

  public Settings withScans(Scans mode) {
    return with(copy -> copy.scans = mode);
  }

  public Settings withCapacity(long cells) {
    require(cells >= 0, "the capacity cannot be negative: " + cells);
    return with(copy -> copy.capacity = cells);
  }

  public Settings withBits(int width) {
    require(width >= 1 && width <= 31, "a count has from 1 to 31 bits, not " + width);
    return with(copy -> copy.bits = width);
  }

  public Settings withGroups(List<String> rules) {
    for (String rule : rules) {
      require(
          Stream.of(rule.split("\\+", -1)).noneMatch(String::isBlank),
          "a rule for groups is class names joined by +, such as shop.Order+shop.items.*");
    }
    return with(copy -> copy.groups = List.copyOf(rules));
  }

  public Settings withWeak(Predicate<String> fields) {
    return with(copy -> copy.weak = fields);
  }

  public Settings withThreads(boolean counted) {
    return with(copy -> copy.threads = counted);
  }

  public Settings withSuppressions(Suppressions known) {
    return with(copy -> copy.suppressions = known);
  }

  Collector create(String name, Context context) {
    Function<Cells, ? extends CustomCollector> custom = values.custom.get(name);
    return custom == null
        ? BuiltInCollectors.entry(name).factory().apply(context, this)
        : new CustomCollectorAdapter(context, custom);
  }

  private Settings with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Settings(copy);
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
