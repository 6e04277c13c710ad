package io.shadowrc.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.PathTemplate;
import io.shadowrc.agent.internal.recording.mailbox.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.maven.plugin.MojoFailureException;

/** A command of {@code shadowrc.jar}. It has a JVM of its own, since reports can be large. */
final class Command {
  record Outcome(int status, List<String> out, List<String> err) {}

  private static final long TIMEOUT_MINUTES = 30;

  private final String name;
  private final List<String> words = new ArrayList<>();

  Command(Path jar, String name, List<Path> inputs) {
    this.name = name;
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    words.addAll(List.of(java, "-jar", jar.toString(), name));
    inputs.forEach(input -> words.add(input.toString()));
  }

  Command with(Option option, String value) {
    words.add("--" + option.key() + "=" + value);
    return this;
  }

  Command with(Option option, Path file) {
    return with(option, PathTemplate.literal(file));
  }

  /** Throws the command's own words, unless it succeeded or only failed a check. */
  Outcome run(WorkDirectory work) throws IOException, MojoFailureException {
    Path out = work.root().resolve("command.out");
    Path err = work.root().resolve("command.err");
    Process process =
        new ProcessBuilder(words).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        throw failure("it took more than " + TIMEOUT_MINUTES + " minutes");
      }
      Outcome outcome = new Outcome(process.exitValue(), lines(out), lines(err));
      if (outcome.status() != 0
          && (outcome.status() != Reply.CHECK_FAILED || !name.equals("report"))) {
        throw failure(String.join("\n", outcome.err()));
      }
      return outcome;
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw failure("it was interrupted");
    } finally {
      process.destroyForcibly();
      Files.deleteIfExists(out);
      Files.deleteIfExists(err);
    }
  }

  private MojoFailureException failure(String why) {
    return new MojoFailureException("The command '" + name + "' failed: " + why);
  }

  /** The JVM's own notices need not be UTF-8, and this does not refuse them. */
  private static List<String> lines(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).lines().toList();
  }
}
