package samples.measurement;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the JVMs of a measurement in one directory, and leaves none behind. */
record Jvms(Path directory) {
  private static final Duration TIMEOUT = Duration.ofHours(1);
  private static final Pattern LISTENING = Pattern.compile(":(\\d+)/ as process");

  /** It must succeed. */
  void run(String... arguments) throws IOException, InterruptedException {
    Process jvm = start(ProcessBuilder.Redirect.DISCARD, arguments);
    try {
      if (!jvm.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS) || jvm.exitValue() != 0) {
        throw new IOException("failed or took too long: " + String.join(" ", arguments));
      }
    } finally {
      jvm.destroyForcibly();
    }
  }

  /** Starts the sample service, has four clients send it so many requests, and stops it. */
  void serve(String agent, Path service, long requests) throws IOException, InterruptedException {
    Path log = directory.resolve("service.log");
    Process shop =
        start(ProcessBuilder.Redirect.to(log.toFile()), agent, "-jar", service.toString());
    try {
      String seconds = Long.toString(TIMEOUT.toSeconds());
      String port = portOf(shop, log);
      run(
          "-cp",
          service.toString(),
          "samples.service.Load",
          port,
          Long.toString(requests),
          seconds,
          "4");
      shop.destroy();
      if (!shop.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
        throw new IOException("the service did not stop");
      }
    } finally {
      shop.destroyForcibly();
    }
  }

  private static String portOf(Process shop, Path log) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(TIMEOUT);
    while (!shop.waitFor(1, TimeUnit.SECONDS) && Instant.now().isBefore(deadline)) {
      Matcher line = LISTENING.matcher(Files.readString(log));
      if (line.find()) {
        return line.group(1);
      }
    }
    throw new IOException("the service did not start: see " + log);
  }

  private Process start(ProcessBuilder.Redirect output, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    return new ProcessBuilder(command)
        .directory(directory.toFile())
        .redirectOutput(output)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }
}
