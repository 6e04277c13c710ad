package io.shadowrc.heap.internal.patterns.advice;

import io.shadowrc.heap.internal.naming.Labels;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The few best sets of weak fields for a pattern, drawn from its first cycles and tried on later
 * ones. A set only ever gains fields, so it still breaks the cycles that it was tried on before.
 */
final class Choices {
  private static final int MOST = 6;

  /** With more fields than this, sets are too costly to try and too alike to matter. */
  private static final int FEW_FIELDS = 16;

  private final Labels labels;
  private final Judge judge;
  private List<Choice> all = List.of();
  private long members;

  Choices(Labels labels, Judge judge) {
    this.labels = labels;
    this.judge = judge;
  }

  Choices copy() {
    Choices copy = new Choices(labels, judge);
    copy.all = all.stream().map(Choice::copy).toList();
    copy.members = members;
    return copy;
  }

  void add(CycleCopy cycles) {
    List<Choice> kept = new ArrayList<>();
    List<Choice> outgrown = new ArrayList<>();
    for (Choice choice : all) {
      Orphans found = Orphans.of(cycles, choice.weak);
      if (found != null) {
        choice.orphans = choice.orphans.plus(found);
      }
      (found == null ? outgrown : kept).add(choice);
    }
    if (members == 0 || !outgrown.isEmpty()) {
      all = search(cycles, kept, outgrown);
    }
    members += cycles.members();
  }

  /** Best first. There are none if some cycle has no field that could be weak. */
  List<Choice> ranked() {
    return judge.rank(all);
  }

  /** The labels of all the choices that have at most so many. */
  BitSet labelsOfTheSmall(int most) {
    BitSet union = new BitSet();
    for (Choice choice : all) {
      if (choice.weak.cardinality() <= most) {
        union.or(choice.weak);
      }
    }
    return union;
  }

  /** The size of the largest choice. */
  int mostFields() {
    int most = 0;
    for (Choice choice : all) {
      most = Math.max(most, choice.weak.cardinality());
    }
    return most;
  }

  /** How many members the choices were tried on. */
  long members() {
    return members;
  }

  private List<Choice> search(CycleCopy cycles, List<Choice> kept, List<Choice> outgrown) {
    Usage usage = new Usage(cycles);
    List<Choice> found = new ArrayList<>(kept);
    if (members == 0) {
      found.addAll(new Advisor(cycles, labels, usage, judge).supersetsOf(new BitSet()));
    }
    for (Choice earlier : outgrown) {
      for (Choice choice : new Advisor(cycles, labels, usage, judge).supersetsOf(earlier.weak)) {
        choice.succeed(earlier);
        found.add(choice);
      }
    }
    Set<BitSet> seen = new HashSet<>();
    return judge.rank(found).stream()
        .filter(choice -> seen.add(choice.weak))
        .limit(usage.labels().filter(labels::isOrdinary).count() > FEW_FIELDS ? 1 : MOST)
        .toList();
  }
}
