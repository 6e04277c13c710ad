package io.shadowrc.agent.internal.reporting.text;

import static io.shadowrc.agent.internal.reporting.model.Figures.bytes;
import static io.shadowrc.agent.internal.reporting.model.Figures.count;

import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.heap.result.Costs;
import java.util.ArrayList;
import java.util.List;

/** What the text report says of a collector's costs. */
final class CostLines {
  private CostLines() {}

  static void write(Costs costs, boolean estimated, TextBuilder text) {
    String atLeast = estimated ? "at least " : "";
    if (costs.jumpStackPushes() > 0) {
      text.paragraph(
          "Jumps:     ",
          Figures.countOrEstimate(costs.jumpStackPushes(), estimated, costs.jumpStackPushesError())
              + " pushed"
              + (estimated
                  ? " (standard error " + Figures.error(costs.jumpStackPushesError()) + ")"
                  : "")
              + ", to a depth of "
              + atLeast
              + count(costs.jumpStackDepth()));
    }
    text.paragraph(
        "Peaks:     ",
        String.join(
            ", ",
            "a pause of " + atLeast + count(costs.longestPause(), "cell"),
            atLeast + count(costs.peakSideTables()) + " in side tables",
            bytes(costs.peakUnreclaimedBytes()) + " unreclaimed"));
    if (costs.longestDelay() > 0) {
      text.paragraph(
          "Delay:     ",
          count(Math.round(costs.meanDelay()), "allocation")
              + " from death to reclamation on average, "
              + count(costs.longestDelay())
              + " at most");
    }
    text.paragraph("Header:    ", count(costs.headerBits(), "bit") + widths(costs.countWidths()));
  }

  private static String widths(List<Long> objects) {
    List<String> parts = new ArrayList<>();
    for (int bits = 1; bits <= objects.size(); bits++) {
      if (objects.get(bits - 1) > 0) {
        parts.add(count(bits, "bit") + " for " + count(objects.get(bits - 1)));
      }
    }
    return parts.isEmpty() ? "" : "; the objects' highest counts took " + String.join(", ", parts);
  }
}
