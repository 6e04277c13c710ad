package io.shadowrc.agent.internal.cli;

import io.shadowrc.agent.internal.gate.Gate;
import io.shadowrc.agent.internal.options.AgentSyntax;
import io.shadowrc.agent.internal.options.Assignment;
import io.shadowrc.agent.internal.options.BadOptionException;
import io.shadowrc.agent.internal.options.CodePointEscapes;
import io.shadowrc.agent.internal.options.Options;
import io.shadowrc.heap.internal.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    customSynopsis = "shadowrc run [OPTIONS] -- java ARGUMENTS...",
    description = "Runs a Java program under the agent, and reports when it ends.")
final class RunCommand implements Callable<Integer> {
  private static final Set<String> LAUNCHERS = Set.of("java", "java.exe", "javaw", "javaw.exe");

  @Parameters(paramLabel = "java ARGUMENTS", description = "The command that starts the program.")
  private List<String> command = new ArrayList<>();

  private final OptionTable table;

  RunCommand(OptionTable table) {
    this.table = table;
  }

  @Override
  public Integer call() throws BadOptionException, UsageException {
    List<Assignment> given = table.given();
    // Only to refuse bad options here. The agent reads them again, so that %p is the program's id.
    Gate.of(Options.forProgram(given));
    checkCommand();
    AgentJar jar = AgentJar.locate();
    List<String> watched = new ArrayList<>(command);
    watched.add(
        1,
        "-javaagent:"
            + jar.path()
            + (given.isEmpty() ? "" : "=" + CodePointEscapes.escape(AgentSyntax.format(given))));
    return new ChildProcess(jar::cleanUp).run(watched);
  }

  private void checkCommand() throws UsageException {
    if (command.isEmpty()) {
      throw new UsageException("no command to run; try: run -- java -jar app.jar");
    }
    String program = command.get(0);
    String name =
        program.substring(Math.max(program.lastIndexOf('/'), program.lastIndexOf('\\')) + 1);
    if (!LAUNCHERS.contains(name.toLowerCase(Locale.ROOT))) {
      throw new UsageException(
          "the command must start with java, not "
              + Printable.quote(program)
              + "; for a script or a build tool, put -javaagent:shadowrc.jar in JAVA_TOOL_OPTIONS");
    }
  }
}
