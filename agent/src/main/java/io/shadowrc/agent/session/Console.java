package io.shadowrc.agent.session;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;

/** The process's standard error. Not {@code System.err}, which the program may replace or lock. */
final class Console {
  private final OutputStream err = new FileOutputStream(FileDescriptor.err);
  private final boolean quiet;

  Console(boolean quiet) {
    this.quiet = quiet;
  }

  void say(String line) {
    print("shadowrc: " + line + "\n");
  }

  void print(String text) {
    try {
      if (!quiet) {
        err.write(text.replace("\n", System.lineSeparator()).getBytes(charset()));
      }
    } catch (IOException closedByTheProgram) {
      // The report has all that is said here.
    }
  }

  private static Charset charset() {
    try {
      return Charset.forName(
          System.getProperty("stderr.encoding", System.getProperty("native.encoding")));
    } catch (IllegalArgumentException unknown) {
      return Charset.defaultCharset();
    }
  }
}
