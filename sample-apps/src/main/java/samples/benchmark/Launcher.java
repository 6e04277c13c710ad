package samples.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs programs in JVMs of their own, and times them from start to exit. */
final class Launcher {
  private static final long TIME_LIMIT_NANOS = TimeUnit.MINUTES.toNanos(20);
  private static final Pattern COMPLETE = Pattern.compile("\"complete\"\\s*:\\s*true");
  private static final Pattern PEAK_KIB = Pattern.compile("VmHWM:\\s*(\\d+)");

  private final Path agent;
  private final Path peer;
  private final Path scratch;

  Launcher(Path agent, Path peer, Path scratch) {
    this.agent = agent;
    this.peer = peer;
    this.scratch = scratch;
  }

  Path trace() {
    return scratch.resolve("run.trace");
  }

  Sample plain(Workload workload) throws IOException, InterruptedException {
    return run(workload.command(List.of()));
  }

  Sample underThePeer(Workload workload) throws IOException, InterruptedException {
    return run(workload.command(List.of("-javaagent:" + peer)));
  }

  /**
   * Writes the page, as a run with no options does, and JSON besides to see that it is complete.
   */
  Sample watched(Workload workload, String... options) throws IOException, InterruptedException {
    List<String> all = new ArrayList<>(List.of(options));
    all.addAll(List.of("quiet", "report=" + scratch.resolve("report.html"), "report=" + report()));
    return complete(
        run(workload.command(List.of("-javaagent:" + agent + "=" + String.join(",", all)))));
  }

  Sample replay() throws IOException, InterruptedException {
    return complete(
        run(
            List.of(
                "-Xmx4g", "-jar", "" + agent, "replay", "" + trace(), "--report", "" + report())));
  }

  private Path report() {
    return scratch.resolve("report.json");
  }

  private static Sample complete(Sample sample) {
    if (!COMPLETE.matcher(sample.report()).find()) {
      throw new IllegalStateException(
          "a report is incomplete: " + sample.report().lines().limit(9).toList());
    }
    return sample;
  }

  private Sample run(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    Path out = scratch.resolve("out.txt");
    Path err = scratch.resolve("err.txt");
    Files.writeString(report(), "");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().put("XDG_CACHE_HOME", scratch.toAbsolutePath().toString());
    long start = System.nanoTime();
    Process process = builder.start();
    try {
      long peak = 0;
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakBytesOf(process));
        if (System.nanoTime() - start > TIME_LIMIT_NANOS) {
          throw new IllegalStateException(command + " ran out of time");
        }
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IllegalStateException(command + " failed: " + Files.readString(err));
      }
      return new Sample(seconds, peak, Files.readString(out), Files.readString(report()));
    } finally {
      process.destroyForcibly();
    }
  }

  private static long peakBytesOf(Process process) {
    try {
      Matcher peak =
          PEAK_KIB.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? 1024 * Long.parseLong(peak.group(1)) : 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
