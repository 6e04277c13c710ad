package io.shadowrc.heap.internal.explain;

import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.explain.Explanation.Cell;
import io.shadowrc.heap.explain.Explanation.Pointer;
import io.shadowrc.heap.explain.Explanation.Step;
import io.shadowrc.heap.internal.collect.CollectorRun;
import io.shadowrc.heap.internal.collect.Counter;
import io.shadowrc.heap.internal.collect.paper.ExplainingHeaders;
import io.shadowrc.heap.internal.collect.paper.JumpStack;
import io.shadowrc.heap.internal.primitives.IntList;
import io.shadowrc.heap.result.Work;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Records the steps of an explanation. The paper's collectors report each change as they make it.
 * For any other, the steps are the differences after each statement.
 */
final class StepRecorder {
  private static final int MOST_STEPS = 10_000;
  private static final Cell UNSEEN = new Cell("", "", "");

  private final CollectorRun run;
  private final Map<Integer, String> names;
  private final @Nullable ExplainingHeaders explaining;
  private final Map<Integer, Cell> lastSeen = new LinkedHashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private Work lastWork;

  StepRecorder(CollectorRun run, Map<Integer, String> names) {
    this.run = run;
    this.names = names;
    this.lastWork = run.work(null);
    this.explaining =
        run.collector() instanceof JumpStack paper ? ExplainingHeaders.on(paper, this::step) : null;
  }

  String nameOf(int cell) {
    return names.getOrDefault(cell, "root");
  }

  void allocated(int cell) {
    lastSeen.put(cell, UNSEEN);
  }

  void statement(String text, @Nullable Pointer pointer) {
    endStatement();
    add("", text, null, pointer);
  }

  Explanation finish() {
    endStatement();
    return new Explanation(run.name(), List.copyOf(steps));
  }

  private void endStatement() {
    if (explaining != null) {
      explaining.startStatement();
      return;
    }
    Work work = run.work(null);
    if (work.scans() > lastWork.scans()) {
      add(
          "Scan",
          "cells visited in search of garbage: " + (work.visits() - lastWork.visits()),
          null,
          null);
    }
    lastWork = work;
    lastSeen.replaceAll(this::recordChange);
  }

  private Cell recordChange(int cell, Cell before) {
    Cell now = headerOf(cell);
    if (before.equals(UNSEEN)) {
      step("New", cell, "starts with one hold");
    } else if (!now.colour().equals(before.colour())) {
      step("Free", cell, "is freed");
    } else if (!now.equals(before)) {
      step("Count", cell, "goes from " + before.count() + " to " + now.count());
    }
    return now;
  }

  private Cell headerOf(int cell) {
    if (explaining != null) {
      return new Cell(nameOf(cell), explaining.colourOf(cell), explaining.countOf(cell));
    }
    if (run.ledger().isFreed(cell)) {
      return new Cell(nameOf(cell), "free", "");
    }
    return new Cell(
        nameOf(cell),
        "",
        run.collector() instanceof Counter counter ? Integer.toString(counter.countOf(cell)) : "");
  }

  private void step(String procedure, int cell, String words) {
    add(procedure, nameOf(cell) + " " + words, headerOf(cell), null);
  }

  private void add(String procedure, String text, @Nullable Cell cell, @Nullable Pointer pointer) {
    if (steps.size() == MOST_STEPS) {
      throw new IllegalArgumentException(
          run.name() + " takes more than " + MOST_STEPS + " steps, too many to explain");
    }
    IntList stack = explaining == null ? new IntList() : explaining.jumpStack();
    steps.add(
        new Step(
            procedure,
            text,
            cell,
            pointer,
            IntStream.range(0, stack.size()).mapToObj(at -> nameOf(stack.get(at))).toList()));
  }
}
