package io.shadowrc.agent.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.Option.Scope;
import io.shadowrc.agent.internal.recording.mailbox.Request.Verb;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ScopeType;

/** The root of the command line, which holds the list of commands. */
@Command(
    name = "shadowrc",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = ShadowRcCommand.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Shows what reference counting would reclaim, leak or tenure in a Java program.")
final class ShadowRcCommand implements Callable<Integer> {
  private final PrintWriter err;

  private ShadowRcCommand(PrintWriter err) {
    this.err = err;
  }

  /** Runs a command and returns its exit status. It writes UTF-8, whatever the locale. */
  static int execute(String[] arguments, OutputStream stdout, OutputStream stderr) {
    PrintWriter out = new PrintWriter(new OutputStreamWriter(stdout, UTF_8));
    PrintWriter err = new PrintWriter(new OutputStreamWriter(stderr, UTF_8));
    try {
      return commandLine(out, err).execute(arguments);
    } catch (OutOfMemoryError e) {
      return Errors.print(
          err, "out of memory; give Java a larger heap, as in java -Xmx2g -jar shadowrc.jar");
    } finally {
      out.flush();
      err.flush();
    }
  }

  @Override
  public Integer call() {
    commandLine(err, err).usage(err);
    return ExitCode.USAGE;
  }

  private static CommandLine commandLine(PrintWriter out, PrintWriter err) {
    OptionTable live = OptionTable.of(Option.values());
    OptionTable replayed = new OptionTable(option -> option.scope() == Scope.ANY);
    CommandLine root =
        new CommandLine(new ShadowRcCommand(err))
            .addSubcommand(live.addTo(new RunCommand(live)).setStopAtPositional(true))
            .addSubcommand(new ListCommand(out))
            .addSubcommand(
                "attach",
                new AttachCommand(OptionTable.of(Option.values()), out, err)
                    .describedAs("Records a running JVM for a while, reports, and detaches."))
            .addSubcommand(
                "start",
                new RemoteCommand(Verb.START, OptionTable.of(Option.values()), out, err)
                    .describedAs("Starts to record a running JVM, and returns."))
            .addSubcommand(
                "status",
                new RemoteCommand(Verb.STATUS, OptionTable.of(), out, err)
                    .describedAs("Says how a recording is going."))
            .addSubcommand(
                "dump",
                new RemoteCommand(Verb.DUMP, OptionTable.of(Option.REPORT, Option.QUIET), out, err)
                    .describedAs("Reports on a recording so far, after a full collection."))
            .addSubcommand(
                "stop",
                new RemoteCommand(Verb.STOP, OptionTable.of(Option.REPORT, Option.QUIET), out, err)
                    .describedAs("Reports, and leaves the JVM as it was."))
            .addSubcommand(replayed.addTo(new ReplayCommand(replayed, out, err)))
            .addSubcommand(new ReportCommand(new Output(out, err)).commandLine())
            .addSubcommand(new DiffCommand(new Output(out, err)).commandLine())
            .addSubcommand(new BaselineCommand(new Output(out, err)).commandLine())
            .addSubcommand(new AnnotationsCommand(new Output(out, err)));
    root.getCommandSpec()
        .usageMessage()
        .footer(
            "%nThe same jar is the agent, which takes the options of 'run' as name=value:",
            "  java -javaagent:shadowrc.jar=report=out.json,threshold=8 -jar app.jar",
            "%nExit status: 0 done, 1 a check of --fail-on failed, 2 bad usage or input,",
            "3 could not attach. 'run' passes on the program's own, unless that is 0.");
    return root.setOut(out)
        .setErr(err)
        // An @file after "run" is for the java launcher to expand.
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Errors::badUsage)
        .setExecutionExceptionHandler(Errors::failed);
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"ShadowRC " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
