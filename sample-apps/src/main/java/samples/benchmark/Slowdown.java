package samples.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Times whole processes, plain and then watched, so that each pair meets the same machine.
 *
 * <p>Arguments: the agent's jar, the number of pairs, and any more options for the agent.
 */
public final class Slowdown {
  private static final long TIME_LIMIT_MINUTES = 20;

  /** A driver, at a scale that makes about 30 million objects. */
  private record Workload(String name, int rounds) {}

  private record Timing(double seconds, String output) {}

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload("Jsoup", 2000),
          new Workload("Gson", 1700),
          new Workload("H2", 300),
          new Workload("Rhino", 400),
          new Workload("Javac", 40));

  private Slowdown() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length < 2 || args.length > 3 || !args[1].matches("[1-9][0-9]?")) {
      System.err.println("Usage: Slowdown AGENT_JAR PAIRS [AGENT_OPTIONS]");
      System.exit(2);
    }
    Path report = Files.createTempFile("slowdown", ".json");
    String agent =
        "-javaagent:"
            + args[0]
            + "=quiet,report="
            + report
            + (args.length > 2 ? "," + args[2] : "");
    System.out.println("| Program | Plain | Watched | Ratio (least to most) |");
    System.out.println("|---|---|---|---|");
    double logs = 0;
    try {
      for (Workload workload : WORKLOADS) {
        logs += Math.log(measure(workload, Integer.parseInt(args[1]), agent, report));
      }
    } finally {
      Files.delete(report);
    }
    System.out.printf(Locale.ROOT, "%nGeometric mean: %.1f%n", Math.exp(logs / WORKLOADS.size()));
  }

  /** Prints a row, and returns the median ratio. */
  private static double measure(Workload workload, int pairs, String agent, Path report)
      throws IOException, InterruptedException {
    double[] plain = new double[pairs];
    double[] watched = new double[pairs];
    double[] ratios = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      Timing without = time(workload, List.of());
      Timing with = time(workload, List.of(agent));
      boolean complete = Files.readString(report).replace(" ", "").contains("\"complete\":true");
      if (!complete || !with.output().equals(without.output())) {
        throw new IllegalStateException(workload.name() + " was not watched whole and unharmed");
      }
      plain[pair] = without.seconds();
      watched[pair] = with.seconds();
      ratios[pair] = with.seconds() / without.seconds();
    }
    double ratio = median(ratios);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f s | %.1f s | %.1f (%.1f to %.1f) |%n",
        workload.name(),
        median(plain),
        median(watched),
        ratio,
        Arrays.stream(ratios).min().orElseThrow(),
        Arrays.stream(ratios).max().orElseThrow());
    return ratio;
  }

  private static Timing time(Workload workload, List<String> flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-Xmx4g", "-cp", System.getProperty("java.class.path")));
    command.add("samples.drivers." + workload.name() + "Driver");
    command.add(Integer.toString(workload.rounds()));
    Path output = Files.createTempFile("slowdown", ".txt");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      if (!process.waitFor(TIME_LIMIT_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new IllegalStateException(workload.name() + " failed: " + Files.readString(output));
      }
      return new Timing((System.nanoTime() - start) / 1e9, Files.readString(output));
    } finally {
      process.destroyForcibly();
      Files.delete(output);
    }
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
