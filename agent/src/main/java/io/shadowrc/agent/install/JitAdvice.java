package io.shadowrc.agent.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.instrument.Instrumentation;

/**
 * Keeps the optimising compiler off the agent's code that is hot only while classes load. Compiling
 * it takes seconds, during which the program's own code waits its turn.
 */
public final class JitAdvice {
  private static final String DIRECTIVES =
      """
      [{match: ["io/shadowrc/shaded/asm/*.*", "io/shadowrc/agent/rewrite/*.*",
                "io/shadowrc/agent/track/DeclaredSlots.*"],
        c2: {Exclude: true}},
       {match: ["io/shadowrc/agent/record/*.*", "io/shadowrc/agent/track/*.*"],
        c2: {inline: ["-*/Tracker.adopt", "-*/Tracker.addUnread", "-*/Tracker.add",
                      "-*/Layouts.layOut", "-java/util/Map.computeIfAbsent", "-*/Sites.resolve*",
                      "-*/Sites.declare", "-*/Sites.grow", "-*/ObjectIds.findInTable",
                      "-*/IdTable.insertWaiting", "-*/IntList.grow", "-*/Races.check"]}}]
      """;

  private JitAdvice() {}

  /** The advice names only the agent's classes, and stays for the life of the JVM. */
  public static void give(Instrumentation instrumentation) {
    // Not Files.createTempFile, which would start the security providers before the program can.
    File file = new File(System.getProperty("java.io.tmpdir"), "shadowrc-jit-" + System.nanoTime());
    try {
      if (file.createNewFile()) {
        try {
          write(DIRECTIVES, file);
          new DiagnosticCommands(instrumentation).run("Compiler.directives_add '" + file + "'");
        } finally {
          file.delete();
        }
      }
    } catch (IOException
        | ReflectiveOperationException
        | RuntimeException
        | LinkageError unheeded) {
      // The start is slower, and nothing else changes.
    }
  }

  private static void write(String text, File file) throws IOException {
    try (OutputStream out = new FileOutputStream(file)) {
      out.write(text.getBytes(UTF_8));
    }
  }
}
