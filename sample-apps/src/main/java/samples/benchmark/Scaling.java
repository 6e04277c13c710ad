package samples.benchmark;

import static samples.benchmark.Table.megabytes;
import static samples.benchmark.Table.ratio;
import static samples.benchmark.Table.seconds;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** How time and memory grow when a watched program does ten times as much. */
record Scaling(Launcher launcher, Turns turns) {
  private static final int MILLION = 1_000_000;

  void tenfold() throws IOException, InterruptedException {
    Table table =
        new Table(
            "Program",
            "Scale",
            "Time",
            "Ten times that",
            "Ratio",
            "Agent memory",
            "Ten times that",
            "Bytes more a node");
    row(table, Workload.LIBRARIES.get(0).at(500), false);
    row(table, shape("tree", MILLION), true);
    row(table, shape("list", MILLION), true);
    row(table, shape("array", MILLION / 10), true);
    row(table, shape("hub", MILLION / 10), true);
  }

  private void row(Table table, Workload workload, boolean growsTheLiveHeap)
      throws IOException, InterruptedException {
    Workload larger = workload.at(10 * workload.scale());
    List<List<Sample>> samples =
        turns.take(() -> launcher.watched(workload), () -> launcher.watched(larger));
    List<Sample> once = samples.get(0);
    List<Sample> tenfold = samples.get(1);
    double perNode = memory(tenfold).minus(memory(once)).median() / (9.0 * workload.scale());
    table.row(
        workload.name(),
        String.format(Locale.ROOT, "%,d", workload.scale()),
        seconds(once),
        seconds(tenfold),
        ratio(tenfold, once),
        megabytes(memory(once)),
        megabytes(memory(tenfold)),
        growsTheLiveHeap ? Long.toString(Math.round(perNode)) : "");
  }

  private static Workload shape(String name, int nodes) {
    return new Workload(name, Shapes.class, nodes, List.of("-Xmx8g", "-Dshape=" + name));
  }

  private static Figures memory(List<Sample> samples) {
    return Figures.of(samples, sample -> (double) sample.reported("peakMemoryBytes"));
  }
}
