package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.options.Assignment;
import io.shadowrc.agent.internal.options.Option;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Offers the agent's options to a command. picocli gathers their values, and checks none. */
final class OptionTable {
  private final Map<Option, OptionSpec> specs = new EnumMap<>(Option.class);

  OptionTable(Predicate<Option> offered) {
    for (Option option : Option.values()) {
      if (offered.test(option)) {
        specs.put(option, spec(option));
      }
    }
  }

  static OptionTable of(Option... options) {
    return new OptionTable(List.of(options)::contains);
  }

  CommandLine addTo(Object command) {
    CommandLine line = new CommandLine(command);
    specs.values().forEach(line.getCommandSpec()::addOption);
    return line;
  }

  /** What was typed, once the command line has been parsed. */
  List<Assignment> given() {
    List<Assignment> given = new ArrayList<>();
    specs.forEach(
        (option, spec) -> {
          if (option.form() != Option.Form.FLAG) {
            spec.originalStringValues().forEach(value -> given.add(new Assignment(option, value)));
          } else if (Boolean.TRUE.equals(spec.getValue())) {
            given.add(new Assignment(option, "true"));
          }
        });
    return given;
  }

  private static OptionSpec spec(Option option) {
    // picocli takes a description for a format string.
    OptionSpec.Builder spec =
        OptionSpec.builder("--" + option.key()).description(option.help().replace("%", "%%"));
    if (option == Option.THREADS) {
      return spec.type(boolean.class).arity("0..1").paramLabel("true|false").build();
    }
    if (option.form() == Option.Form.FLAG) {
      return spec.type(boolean.class).build();
    }
    String label = option.label() + (option.form() == Option.Form.LIST ? "[:...]" : "");
    return spec.type(String[].class).arity("1").paramLabel(label).build();
  }
}
