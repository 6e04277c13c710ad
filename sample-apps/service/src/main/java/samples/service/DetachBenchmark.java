package samples.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Asks whether a service is as fast after an attach as before. Two shops run, one of which is never
 * attached to, and they take load by turns, so that each figure is a ratio of neighbouring ones.
 *
 * <p>The argument is the agent's jar.
 */
public final class DetachBenchmark {
  private static final long MOST_REQUESTS = 10_000_000;
  private static final Duration WARM_UP = Duration.ofSeconds(25);
  private static final Duration TURN = Duration.ofSeconds(1);
  private static final int PAIRS = 5;
  private static final Pattern PORT = Pattern.compile(":(\\d+)/ as process");

  private record Started(Process process, Path log) implements AutoCloseable {
    int awaitPort() throws IOException, InterruptedException {
      for (int tries = 0; tries < 600 && !process.waitFor(100, TimeUnit.MILLISECONDS); tries++) {
        Matcher port = PORT.matcher(Files.readString(log));
        if (port.find()) {
          return Integer.parseInt(port.group(1));
        }
      }
      throw new IOException("the shop did not start: " + Files.readString(log));
    }

    @Override
    public void close() throws IOException {
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  private DetachBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length != 1) {
      System.err.println("Usage: DetachBenchmark AGENT_JAR");
      System.exit(2);
    }
    String[] shop = {"-cp", System.getProperty("java.class.path"), Shop.class.getName()};
    Path report = Files.createTempFile("detach", ".json");
    try (Started subject = java(shop);
        Started control = java(shop)) {
      int subjectPort = subject.awaitPort();
      int controlPort = control.awaitPort();
      String pid = Long.toString(subject.process().pid());
      load(controlPort, WARM_UP);
      load(subjectPort, WARM_UP);
      compare("Before", subjectPort, controlPort);
      command("-jar", args[0], "start", pid, "--report", report.toString());
      load(subjectPort, WARM_UP.dividedBy(2));
      compare("While recording", subjectPort, controlPort);
      command("-jar", args[0], "stop", pid);
      // The JVM has to compile the restored code again.
      load(subjectPort, WARM_UP);
      compare("After stop", subjectPort, controlPort);
    } finally {
      Files.delete(report);
    }
  }

  private static void compare(String phase, int subject, int control) throws InterruptedException {
    double[] ratios = new double[PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      ratios[pair] = load(subject, TURN) / load(control, TURN);
    }
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f (%.2f to %.2f) |%n",
        phase,
        ratios[PAIRS / 2],
        ratios[0],
        ratios[PAIRS - 1]);
  }

  private static double load(int port, Duration time) throws InterruptedException {
    Load.Outcome outcome = Load.start(port, MOST_REQUESTS, time).await();
    if (outcome.failures() > 0) {
      throw new IllegalStateException(outcome.toString());
    }
    return outcome.perSecond();
  }

  private static void command(String... arguments) throws IOException, InterruptedException {
    try (Started command = java(arguments)) {
      if (!command.process().waitFor(5, TimeUnit.MINUTES) || command.process().exitValue() != 0) {
        throw new IOException("the command failed: " + Files.readString(command.log()));
      }
    }
  }

  private static Started java(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path log = Files.createTempFile("detach", ".log");
    return new Started(
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start(),
        log);
  }
}
