package io.shadowrc.agent.internal.reporting.text;

import static io.shadowrc.agent.internal.reporting.model.Figures.count;

import io.shadowrc.agent.internal.reporting.model.DisplayNames;
import io.shadowrc.agent.internal.reporting.model.FidelityNote;
import io.shadowrc.agent.internal.reporting.model.Figures;
import io.shadowrc.agent.internal.reporting.model.Report;
import io.shadowrc.agent.internal.reporting.model.Sampling;
import io.shadowrc.agent.internal.reporting.model.SamplingNotes;
import io.shadowrc.agent.internal.reporting.model.Watch;
import io.shadowrc.heap.Settings;
import io.shadowrc.heap.result.Fidelity;
import java.util.Map;
import java.util.TreeMap;

/**
 * The report for people: the overview, the cycles, each collector, then how the run was watched.
 */
public final class TextReport {
  private static final int LEAKS = 6;
  private static final int REPAIRS = 5;

  private TextReport() {}

  public static String of(Report report) {
    TextBuilder text = new TextBuilder(report);
    Overview.write(report, text);
    GateSection.write(report, text);
    text.gap();
    report.warnings().forEach(warning -> text.paragraph("Warning: ", warning));
    report.explanations().forEach(each -> ExplanationSection.write(each, text));
    PolicySection.writeSweep(report, text);
    FindingSection.write(report, text);
    LargestLeaks.write(report, LEAKS, text);
    FindingSection.writeLive(report, text);
    PolicySection.writeCandidates(report, text);
    CollectorSection section = new CollectorSection(report, text);
    report.result().collectors().forEach(section::write);
    Watch watch = report.watch();
    Sampling sampling = report.sampling();
    if (sampling != null) {
      limits(sampling, text);
    } else if (watch != null) {
      fidelity(report.result().fidelity(), watch, text);
    }
    text.heading("This run");
    if (sampling != null) {
      text.paragraph("Sampled:   ", SamplingNotes.rate(sampling));
    } else {
      settingsAndLive(report, text);
    }
    if (watch != null) {
      watch(report, watch, text);
    }
    return text.toString();
  }

  private static void limits(Sampling sampling, TextBuilder text) {
    text.heading("What a sample cannot know");
    text.paragraph(SamplingNotes.LEGEND + " " + SamplingNotes.limits(sampling));
    SamplingNotes.doubts(sampling).forEach(doubt -> text.paragraph("- ", doubt));
  }

  private static void fidelity(Fidelity fidelity, Watch watch, TextBuilder text) {
    text.heading("Fidelity");
    text.paragraph("Against the real heap, " + FidelityNote.of(fidelity, watch));
    if (fidelity.diedWhileReachable() > 0) {
      text.line(
          "Repairs of references to an object that the JVM had freed: "
              + count(fidelity.diedWhileReachable()));
    }
    new TreeMap<>(fidelity.repairs())
        .entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(REPAIRS)
            .forEach(
                each ->
                    text.line(
                        "  "
                            + count(each.getValue(), "repair")
                            + " in "
                            + DisplayNames.type(each.getKey())));
    new TreeMap<>(watch.classesNotRewritten())
        .forEach((name, why) -> text.line("  not rewritten: " + name + " (" + why + ")"));
  }

  /** The settings that few runs change, if this one did. */
  private static String unusual(Settings settings) {
    return (settings.tenureAge() == Settings.UNLIMITED ? "" : ",tenure-age=" + settings.tenureAge())
        + (settings.bits() == Settings.defaults().bits() ? "" : ",bits=" + settings.bits())
        + (settings.threads() ? ",threads=true" : "")
        + (settings.groups().isEmpty() ? "" : ",groups=" + String.join(":", settings.groups()));
  }

  private static void settingsAndLive(Report report, TextBuilder text) {
    Settings settings = report.settings();
    text.line(
        "Settings:  threshold="
            + settings.threshold()
            + ",scans="
            + DisplayNames.key(settings.scans())
            + ",capacity="
            + (settings.capacity() == Settings.UNLIMITED
                ? "unlimited"
                : Long.toString(settings.capacity()))
            + unusual(settings));
    text.line("Live:      " + Figures.amount(report.result().jvm().live()) + " at the end");
  }

  private static void watch(Report report, Watch watch, TextBuilder text) {
    Sampling sampling = report.sampling();
    text.line("JVM:       " + watch.jvm());
    if (!watch.app().isEmpty()) {
      text.line("Yours:     app=" + String.join(":", watch.app()));
    }
    String epochs = sampling == null ? count(report.result().epochs(), "epoch") + ", " : "";
    text.paragraph(
        "Watched:   ",
        Figures.seconds(watch.elapsedMillis())
            + ", "
            + epochs
            + count(watch.classesRewritten(), "class")
            + " rewritten");
    text.paragraph(
        "Cost:      ",
        String.join(
            ", ",
            count(watch.forcedCollections(), "forced collection"),
            sampling == null
                ? "threads waited " + Figures.seconds(watch.waitedMillis())
                : SamplingNotes.cost(sampling),
            "the agent held up to " + Figures.bytes(watch.peakMemoryBytes())));
  }
}
