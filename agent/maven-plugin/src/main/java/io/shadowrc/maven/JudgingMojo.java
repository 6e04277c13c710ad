package io.shadowrc.maven;

import io.shadowrc.agent.internal.options.Option;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** What {@code check} and {@code baseline} must agree on. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class JudgingMojo extends ShadowRcMojo {
  /** The patterns that are accepted. */
  @Parameter(
      property = "shadowrc.baseline",
      defaultValue = "${project.basedir}/shadowrc-baseline.json")
  File baseline;

  /** Whose patterns count: {@code app} or {@code all}. */
  @Parameter(property = "shadowrc.scope", defaultValue = "app")
  private String scope;

  /** Your own classes, such as {@code shop.*}. By default, those that the build compiles. */
  @Parameter(property = "shadowrc.app")
  private List<String> app = List.of();

  @Override
  final void run(WorkDirectory work) throws IOException, MojoFailureException {
    for (TestRunner runner : TestRunner.values()) {
      if (runner.ranUnwatched(project, work)) {
        throw new MojoFailureException(
            "The tests of "
                + runner.key()
                + " ran without the agent, so they cannot be checked for cycles. "
                + remedy(runner, work));
      }
    }
    if (work.hasForks()) {
      judge(work);
    } else {
      noTestRan();
    }
  }

  abstract void judge(WorkDirectory work) throws IOException, MojoFailureException;

  abstract void noTestRan() throws MojoFailureException;

  /** A command on the sum of the forks' reports. */
  final Command command(String name, WorkDirectory work) throws IOException {
    Command command = new Command(jar(), name, List.of(work.forks())).with(Option.SCOPE, scope);
    for (String pattern : app.isEmpty() ? work.classPath().appPatterns() : app) {
      command.with(Option.APP, pattern);
    }
    // The agent had these too, but one may have gained a line since the tests ran.
    suppress.forEach(file -> command.with(Option.SUPPRESS, file.toPath()));
    return command;
  }

  private static String remedy(TestRunner runner, WorkDirectory work) {
    return work.startOfBuild() == 0
        ? "Run the goal prepare-agent before them."
        : "They need a forkCount above 0, and "
            + runner.argumentsProperty()
            + " must not be set. To go without the check, give -Dshadowrc.skip.";
  }
}
