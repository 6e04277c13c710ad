package io.shadowrc.maven;

import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.recording.mailbox.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Merges the forks' reports, writes the page, and fails the build on a new pattern. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends JudgingMojo {
  /** The checks, as for the option {@code fail-on}. */
  @Parameter(property = "shadowrc.failOn")
  private String failOn = "new-pattern";

  @Override
  void judge(WorkDirectory work) throws IOException, MojoFailureException {
    Command command =
        command("report", work)
            .with(Option.FAIL_ON, failOn)
            .with(Option.REPORT, work.page())
            .with(Option.REPORT, work.json());
    if (Files.exists(baseline.toPath())) {
      command.with(Option.BASELINE, baseline.toPath());
    }
    Command.Outcome outcome = command.run(work);
    boolean failed = outcome.status() == Reply.CHECK_FAILED;
    Consumer<String> log = failed ? getLog()::error : getLog()::info;
    outcome.err().forEach(log);
    if (failed) {
      throw new MojoFailureException(
          "The check for leaking cycles failed: see above, or "
              + work.page()
              + ". To accept new patterns, run mvn shadowrc:baseline.");
    }
  }

  @Override
  void noTestRan() {
    getLog().info("No test ran, so there is nothing to check.");
  }
}
