package io.shadowrc.agent.session;

import io.shadowrc.agent.install.BarrierClasses;
import io.shadowrc.agent.install.ExitHook;
import io.shadowrc.agent.options.BadOptionException;
import io.shadowrc.agent.options.Options;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The first code that runs in the agent's own loader, when a JVM starts with {@code -javaagent}.
 */
public final class Launch implements BiConsumer<@Nullable String, Instrumentation> {
  private static final int BAD_USAGE = 2;

  @Override
  public void accept(@Nullable String arguments, Instrumentation instrumentation) {
    Options options;
    try {
      options = Options.parseAgent(arguments);
    } catch (BadOptionException bad) {
      new Console(false).say(String.valueOf(bad.getMessage()));
      System.exit(BAD_USAGE);
      return;
    }
    Console console = new Console(options.quiet());
    try {
      BarrierClasses.define(instrumentation);
      if (ExitHook.isTaken()) {
        console.say("the agent is loaded twice; the first stays, with its own options");
        return;
      }
      new Session(instrumentation, options).start();
    } catch (IOException | RuntimeException | Error trouble) {
      console.say(Failures.describe("the start", trouble) + "; the program runs unwatched");
    }
  }
}
