package io.shadowrc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A forked JVM that may still run. It is killed at its time-out, or on {@link #close}. */
public final class Running implements AutoCloseable {
  private final ProcessBuilder builder;
  private final Duration timeout;
  private final Path out;
  private final Path err;
  private final Process process;
  private volatile boolean timedOut;

  public Running(ProcessBuilder builder, Duration timeout) {
    this.builder = builder;
    this.timeout = timeout;
    // Files cannot fill up and block the fork, as pipes can.
    Path streams = Scratch.newDirectory();
    out = streams.resolve("out");
    err = streams.resolve("err");
    try {
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    CompletableFuture.delayedExecutor(timeout.toMillis(), MILLISECONDS).execute(this::expire);
  }

  /** For its pid, its standard input, and {@link Process#destroy}, which sends SIGTERM. */
  public Process process() {
    return process;
  }

  /** Waits until standard output contains the text, and fails if the JVM ends without it. */
  public Running awaitOutput(String text) throws InterruptedException {
    return await(out, text);
  }

  /** Likewise for standard error. */
  public Running awaitError(String text) throws InterruptedException {
    return await(err, text);
  }

  private Running await(Path stream, String text) throws InterruptedException {
    while (!read(stream).contains(text)) {
      if (process.waitFor(20, MILLISECONDS) && !read(stream).contains(text)) {
        throw new AssertionError("Never printed \"" + text + "\": " + finish());
      }
    }
    return this;
  }

  /** The working directory. */
  public Path directory() {
    return builder.directory().toPath();
  }

  public String outSoFar() {
    return read(out);
  }

  public String errSoFar() {
    return read(err);
  }

  /** Closes standard input and waits for the end. Fails if the time-out came first. */
  public Run finish() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int status = process.onExit().join().exitValue();
    Run run = new Run(builder.command(), directory(), status, read(out), read(err));
    if (timedOut) {
      throw new AssertionError("Killed after " + timeout.toMillis() + " ms: " + run);
    }
    return run;
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private void expire() {
    timedOut = process.isAlive();
    close();
  }

  private static String read(Path file) {
    try {
      // Unlike Files.readString, this tolerates bytes that are not UTF-8.
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
