package io.shadowrc.agent.session;

import io.shadowrc.agent.barrier.Callbacks;
import io.shadowrc.agent.barrier.Channel;
import io.shadowrc.agent.options.ClassPatterns;
import io.shadowrc.agent.options.Options;
import io.shadowrc.heap.result.Result;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a report should say of a run, though it did not stop the recording. */
final class Warnings {
  static final String LOADED_TWICE =
      "the agent is loaded twice; the first stays, with its own options";

  private final Console console;
  private final Set<String> noted = new LinkedHashSet<>();

  Warnings(Console console) {
    this.console = console;
  }

  /** Returns whether it is news. */
  synchronized boolean note(String warning) {
    return noted.add(warning);
  }

  void say(String warning) {
    if (note(warning)) {
      console.say(warning);
    }
  }

  synchronized List<String> all(
      Options options, Channel channel, Class<?>[] loaded, Result result) {
    List<String> names = new ArrayList<>();
    for (Class<?> type : loaded) {
      names.add(type.getName());
    }
    result.origins().keySet().forEach(origin -> names.add(origin.className()));

    List<String> warnings = new ArrayList<>(noted);
    if (Callbacks.loadedTwice) {
      warnings.add(LOADED_TWICE);
    }
    if (channel.overflowed) {
      warnings.add(
          "a thread overflowed its stack, and its writes at that depth were not logged;"
              + " only the audit can have seen them");
    }
    warnings.addAll(unmatched("permanent", options.permanent(), names));
    warnings.addAll(unmatched("exclude", options.exclude(), names));
    warnings.addAll(unmatched("app", options.app(), names));
    warnings.addAll(options.weakWarnings());
    return warnings;
  }

  private static List<String> unmatched(String option, ClassPatterns patterns, List<String> names) {
    names.forEach(patterns::matches);
    return patterns.unmatched().stream()
        .map(pattern -> "the '" + option + "' pattern " + pattern + " matched no class")
        .toList();
  }
}
