package samples.benchmark;

import static samples.benchmark.Table.ratio;
import static samples.benchmark.Table.resident;
import static samples.benchmark.Table.seconds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the agent costs a program, as a ratio to a plain run. */
record Slowdowns(Launcher launcher, Turns turns) {
  private static final double LONG_RUN_SECONDS = 15;
  private static final Workload HELLO = new Workload("hello", Hello.class, 0);

  void byDefault() throws IOException, InterruptedException {
    fillTheCache();
    Table table =
        new Table(
            "Program",
            "Plain",
            "Peer",
            "ShadowRC",
            "`collectors=rc`",
            "Agent's peak memory",
            "Resident: plain",
            "ShadowRC");
    List<Figures> peers = new ArrayList<>();
    List<Figures> ours = new ArrayList<>();
    List<Figures> plainCounting = new ArrayList<>();
    for (Workload workload : Workload.LIBRARIES) {
      List<List<Sample>> samples = besideThePeer(workload, table);
      peers.add(slowdown(samples.get(1), samples.get(0)));
      ours.add(slowdown(samples.get(2), samples.get(0)));
      plainCounting.add(slowdown(samples.get(3), samples.get(0)));
    }
    table.row(
        "**geometric mean**",
        "",
        geometricMean(peers),
        geometricMean(ours),
        geometricMean(plainCounting),
        "",
        "",
        "");
    besideThePeer(Workload.THREADS, table);
  }

  void whenSampled() throws IOException, InterruptedException {
    Table table =
        new Table("Program", "Plain", "`mode=sampled`", "Samples", "Sampler's CPU", "Peak memory");
    List<Figures> ratios = new ArrayList<>();
    for (Workload guess : Workload.LONG_RUNS) {
      Workload workload =
          guess.at((int) (guess.scale() * LONG_RUN_SECONDS / launcher.plain(guess).seconds()));
      List<List<Sample>> samples =
          turns.takeAlike(
              () -> launcher.plain(workload), () -> launcher.watched(workload, "mode=sampled"));
      Figures ratio = slowdown(samples.get(1), samples.get(0));
      table.row(
          workload.name(),
          seconds(samples.get(0)),
          ratio.withSpread(2),
          String.format(Locale.ROOT, "%,.0f", reported(samples.get(1), "samples").median()),
          String.format(
              Locale.ROOT, "%.1f s", reported(samples.get(1), "busyMillis").median() / 1e3),
          Table.megabytes(reported(samples.get(1), "peakMemoryBytes")));
      ratios.add(ratio);
    }
    table.row("**geometric mean**", "", geometricMean(ratios), "", "", "");
  }

  void withAllCollectors() throws IOException, InterruptedException {
    Table table = new Table("Program", "Plain", "`collectors=all`", "Resident");
    List<Figures> ratios = new ArrayList<>();
    for (Workload workload : Workload.LIBRARIES) {
      List<List<Sample>> samples =
          turns.takeAlike(
              () -> launcher.plain(workload), () -> launcher.watched(workload, "collectors=all"));
      List<Sample> plain = samples.get(0);
      List<Sample> all = samples.get(1);
      table.row(workload.name(), seconds(plain), ratio(all, plain), resident(all));
      ratios.add(slowdown(all, plain));
    }
    table.row("**geometric mean**", "", geometricMean(ratios), "");
  }

  /** The first window opens at the start and is soon over, so the later rounds lie between two. */
  void betweenWindows() throws IOException, InterruptedException {
    Table table = new Table("Program", "Between windows");
    List<Figures> ratios = new ArrayList<>();
    for (Workload library : Workload.LIBRARIES) {
      Workload workload = library.at(3 * library.scale()).timingItsSecondHalf();
      List<List<Sample>> samples =
          turns.take(
              () -> launcher.plain(workload),
              () -> launcher.watched(workload, "window=1s", "every=1h"));
      Figures ratio = secondHalves(samples.get(1)).over(secondHalves(samples.get(0)));
      table.row(library.name(), ratio.withSpread(2));
      ratios.add(ratio);
    }
    table.row("**geometric mean**", geometricMean(ratios));
  }

  void atTheStart() throws IOException, InterruptedException {
    fillTheCache();
    List<List<Sample>> samples =
        new Turns(3 * turns.repetitions())
            .takeAlike(
                () -> launcher.plain(HELLO),
                () -> launcher.underThePeer(HELLO),
                () -> launcher.watched(HELLO),
                () -> launcher.watched(HELLO, "no-cache"));
    List<String> rivals = List.of("Plain", "Peer", "ShadowRC", "With `no-cache`");
    Table table = new Table("A program that does nothing", "Seconds", "Ratio to the peer");
    for (int rival = 0; rival < rivals.size(); rival++) {
      table.row(
          rivals.get(rival),
          Figures.seconds(samples.get(rival)).withSpread(2),
          ratio(samples.get(rival), samples.get(1)));
    }
  }

  void ofReplay() throws IOException, InterruptedException {
    Workload workload = Workload.LIBRARIES.get(0);
    launcher.watched(workload, "trace=" + launcher.trace());
    List<List<Sample>> samples = turns.take(() -> launcher.watched(workload), launcher::replay);
    new Table("Program", "Watched", "`replay`", "Ratio")
        .row(
            workload.name(),
            seconds(samples.get(0)),
            seconds(samples.get(1)),
            slowdown(samples.get(1), samples.get(0)).withSpread(2));
  }

  private void fillTheCache() throws IOException, InterruptedException {
    launcher.watched(HELLO);
  }

  private List<List<Sample>> besideThePeer(Workload workload, Table table)
      throws IOException, InterruptedException {
    List<List<Sample>> samples =
        turns.takeAlike(
            () -> launcher.plain(workload),
            () -> launcher.underThePeer(workload),
            () -> launcher.watched(workload),
            () -> launcher.watched(workload, "collectors=rc"));
    List<Sample> plain = samples.get(0);
    List<Sample> peer = samples.get(1);
    List<Sample> ours = samples.get(2);
    table.row(
        workload.name(),
        seconds(plain),
        ratio(peer, plain),
        ratio(ours, plain),
        ratio(samples.get(3), plain),
        Table.megabytes(reported(ours, "peakMemoryBytes")),
        resident(plain),
        resident(ours));
    return samples;
  }

  private static Figures slowdown(List<Sample> samples, List<Sample> base) {
    return Figures.seconds(samples).over(Figures.seconds(base));
  }

  private static Figures reported(List<Sample> samples, String member) {
    return Figures.of(samples, sample -> (double) sample.reported(member));
  }

  private static Figures secondHalves(List<Sample> samples) {
    return Figures.of(
        samples, sample -> Double.parseDouble(sample.output().lines().findFirst().orElseThrow()));
  }

  private static String geometricMean(List<Figures> ratios) {
    double log =
        ratios.stream().mapToDouble(each -> Math.log(each.median())).average().orElseThrow();
    return String.format(Locale.ROOT, "**%.2f**", Math.exp(log));
  }
}
