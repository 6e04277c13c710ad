package io.shadowrc.agent.internal.recording.session;

import io.shadowrc.agent.internal.gate.Gate;
import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.agent.internal.recording.install.BarrierClasses;
import io.shadowrc.agent.internal.recording.install.BarrierConflictException;
import io.shadowrc.agent.internal.recording.install.ExitHook;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The first code that runs in the agent's own loader, when a JVM starts with {@code -javaagent}.
 */
public final class LaunchHandler implements BiConsumer<@Nullable String, Instrumentation> {
  private static final int CHECK_FAILED = 1;
  private static final int BAD_USAGE = 2;

  /** Privileged, so that the agent's threads keep its rights if main sets a security manager. */
  @Override
  @SuppressWarnings("removal")
  public void accept(@Nullable String arguments, Instrumentation instrumentation) {
    AccessController.doPrivileged(
        (PrivilegedAction<Boolean>)
            () -> {
              launch(arguments, instrumentation);
              return true;
            });
  }

  private static void launch(@Nullable String arguments, Instrumentation instrumentation) {
    Options options;
    Gate gate;
    try {
      options = Options.parseAgent(arguments);
      gate = Gate.of(options);
    } catch (BadOptionException bad) {
      new Console(false).say(String.valueOf(bad.getMessage()));
      System.exit(BAD_USAGE);
      return;
    }
    Console console = new Console(options.quiet());
    try {
      BarrierClasses.define(instrumentation);
      if (ExitHook.isTaken()) {
        ExitHook.noteSecondLoad();
        giveUp("", Warnings.LOADED_TWICE, gate, console);
        return;
      }
      new Controller(Session.of(instrumentation, options, console, false), gate, console).start();
    } catch (BarrierConflictException conflict) {
      giveUp("this agent does not start: ", String.valueOf(conflict.getMessage()), gate, console);
    } catch (IOException | RuntimeException | Error trouble) {
      giveUp(
          "the program runs unwatched: ", Failures.describe("the start", trouble), gate, console);
    }
  }

  /** A check that cannot be made fails now, before the program has done anything. */
  private static void giveUp(String consequence, String reason, Gate gate, Console console) {
    if (gate.canFail()) {
      console.sayCheckNotMade(reason);
      System.exit(CHECK_FAILED);
    }
    console.say(consequence + reason);
  }
}
