package io.shadowrc.agent.internal.recording.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shadowrc.heap.internal.text.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** The process's standard error. Not {@code System.err}, which the program may replace or lock. */
final class Console {
  private final OutputStream err = new FileOutputStream(FileDescriptor.err);
  private final boolean quiet;

  Console(boolean quiet) {
    this.quiet = quiet;
  }

  /** Even when quiet, since no report will say it. */
  void sayCheckNotMade(String reason) {
    write(lineOf("GATE FAILED: the check of 'fail-on' could not be made: " + reason));
  }

  /** One line, whatever the text holds. */
  void say(String text) {
    print(lineOf(text));
  }

  /** Whole lines, which are printable already. */
  void print(String lines) {
    if (!quiet) {
      write(lines);
    }
  }

  private static String lineOf(String text) {
    return "shadowrc: " + Printable.of(text) + "\n";
  }

  private void write(String lines) {
    try {
      err.write(lines.replace("\n", System.lineSeparator()).getBytes(UTF_8));
    } catch (IOException closedByTheProgram) {
      // The report has all that is said here.
    }
  }
}
