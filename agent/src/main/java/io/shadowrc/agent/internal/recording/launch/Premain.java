package io.shadowrc.agent.internal.recording.launch;

import java.lang.instrument.Instrumentation;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The entry point for {@code -javaagent}. It throws nothing, for that would abort the JVM. */
public final class Premain {
  private Premain() {}

  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    try {
      // Now, since the jar may have been overwritten by the time that a command comes.
      Class.forName(Agentmain.class.getName());
      AgentLoader.enter(
          OwnJar.path().toFile(),
          ZipFile.OPEN_READ,
          "io.shadowrc.agent.internal.recording.session.LaunchHandler",
          arguments,
          instrumentation);
    } catch (Exception | Error trouble) {
      boolean denied =
          trouble instanceof SecurityException || trouble.getCause() instanceof SecurityException;
      Object reason = denied ? "the security policy must grant the agent AllPermission" : trouble;
      if (asksForACheck(arguments)) {
        System.err.println(
            "shadowrc: GATE FAILED: the check of 'fail-on' could not be made: " + reason);
        System.exit(1);
      }
      System.err.println("shadowrc: the program runs unwatched: " + reason);
    }
  }

  /** The code that reads the options may be what could not be loaded. */
  private static boolean asksForACheck(@Nullable String arguments) {
    return arguments != null && arguments.matches("(?s)(.*,)?\\s*fail-on\\s*=.*");
  }
}
