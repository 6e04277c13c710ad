package io.shadowrc.heap;

import io.shadowrc.heap.collect.Catalog;
import io.shadowrc.heap.patterns.suppress.Suppressions;
import java.util.List;
import java.util.function.Predicate;

/** Which collectors run, and how. Immutable: start from {@link #defaults()}. */
public final class Settings {
  /** A {@link #capacity()} that is never passed. */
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

  private final List<String> collectors;
  private final int threshold;
  private final Scans scans;
  private final long capacity;
  private final Predicate<String> weak;
  private final Suppressions suppressions;

  private Settings(
      List<String> collectors,
      int threshold,
      Scans scans,
      long capacity,
      Predicate<String> weak,
      Suppressions suppressions) {
    if (threshold < 1) {
      throw new IllegalArgumentException("the threshold must be at least 1, not " + threshold);
    }
    if (capacity < 0) {
      throw new IllegalArgumentException("the capacity cannot be negative: " + capacity);
    }
    collectors.forEach(Catalog::entry);
    this.collectors = collectors.stream().distinct().toList();
    this.threshold = threshold;
    this.scans = scans;
    this.capacity = capacity;
    this.weak = weak;
    this.suppressions = suppressions;
  }

  /** The paper's four collectors and {@code rc}, threshold 8, sampled scans, 250,000 cells. */
  public static Settings defaults() {
    return new Settings(
        Catalog.defaultNames(), 8, Scans.SAMPLED, 250_000, field -> false, Suppressions.NONE);
  }

  /** The name of every collector there is. */
  public static List<String> allCollectors() {
    return Catalog.names();
  }

  /** What the named collector does, in a few words. */
  public static String describe(String collector) {
    return Catalog.entry(collector).description();
  }

  public List<String> collectors() {
    return collectors;
  }

  /** How many fields must point to a cell for the next to tenure it. */
  public int threshold() {
    return threshold;
  }

  public Scans scans() {
    return scans;
  }

  /** How many unreclaimed cells the simulated memory holds at first. */
  public long capacity() {
    return capacity;
  }

  /**
   * The fields that {@code weak-fields} leaves uncounted, besides the annotated. It is asked about
   * each field of each class that has objects, spelled as {@code declaring.Class.field}.
   */
  public Predicate<String> weak() {
    return weak;
  }

  public Suppressions suppressions() {
    return suppressions;
  }

  public Settings withWeak(Predicate<String> fields) {
    return new Settings(collectors, threshold, scans, capacity, fields, suppressions);
  }

  public Settings withSuppressions(Suppressions known) {
    return new Settings(collectors, threshold, scans, capacity, weak, known);
  }

  public Settings withCollectors(List<String> names) {
    return new Settings(names, threshold, scans, capacity, weak, suppressions);
  }

  public Settings withThreshold(int pointers) {
    return new Settings(collectors, pointers, scans, capacity, weak, suppressions);
  }

  public Settings withScans(Scans mode) {
    return new Settings(collectors, threshold, mode, capacity, weak, suppressions);
  }

  public Settings withCapacity(long cells) {
    return new Settings(collectors, threshold, scans, cells, weak, suppressions);
  }
}
