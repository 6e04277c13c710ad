package io.shadowrc.agent.report;

import io.shadowrc.heap.explain.Explanation;
import io.shadowrc.heap.explain.Explanation.Cell;
import io.shadowrc.heap.explain.Explanation.Pointer;
import io.shadowrc.heap.explain.Explanation.Step;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** A collector's steps, as text and as JSON. */
final class Explanations {
  private Explanations() {}

  static void write(Explanation explanation, Page page) {
    page.heading(explanation.collector() + ", step by step");
    List<String> jumpStack = List.of();
    for (Step step : explanation.steps()) {
      String line = step.procedure().isEmpty() ? step.text() : lineOf(step);
      if (!step.procedure().isEmpty() && !step.jumpStack().equals(jumpStack)) {
        line +=
            "  [jump stack: "
                + (step.jumpStack().isEmpty() ? "empty" : String.join(" ", step.jumpStack()))
                + "]";
      }
      jumpStack = step.jumpStack();
      page.line(line);
    }
  }

  static void write(List<Explanation> explanations, JsonWriter json) throws IOException {
    if (explanations.isEmpty()) {
      return;
    }
    json.object(
        "explanations",
        () -> {
          for (Explanation each : explanations) {
            json.array(
                each.collector(),
                () -> {
                  for (Step step : each.steps()) {
                    json.object(() -> write(step, json));
                  }
                });
          }
        });
  }

  private static String lineOf(Step step) {
    Cell cell = step.cell();
    return String.format(
        Locale.ROOT,
        "  %-10s  %-5s  %-11s  %s",
        step.procedure(),
        cell == null ? "" : cell.colour(),
        cell == null || cell.count().isEmpty() ? "" : "RC " + cell.count(),
        step.text());
  }

  private static void write(Step step, JsonWriter json) throws IOException {
    json.put("procedure", step.procedure());
    json.put("text", step.text());
    json.put("jumpStack", step.jumpStack());
    Cell cell = step.cell();
    if (cell != null) {
      json.put("cell", cell.name());
      json.put("colour", cell.colour());
      json.put("count", cell.count());
    }
    Pointer pointer = step.pointer();
    if (pointer != null) {
      json.put("holder", pointer.holder());
      json.put("slot", pointer.slot());
      if (pointer.target() != null) {
        json.put("target", pointer.target());
      }
    }
  }
}
