package io.shadowrc.maven;

import io.shadowrc.agent.internal.options.Option;
import java.io.IOException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;

/** Accepts the patterns that the last build found. */
@Mojo(name = "baseline", threadSafe = true)
public final class BaselineMojo extends JudgingMojo {
  @Override
  void judge(WorkDirectory work) throws IOException, MojoFailureException {
    Command command = command("baseline", work).with(Option.REPORT, baseline.toPath());
    command.run(work).out().forEach(getLog()::info);
  }

  @Override
  void noTestRan() throws MojoFailureException {
    if (session.getProjects().stream().map(WorkDirectory::of).noneMatch(WorkDirectory::hasForks)) {
      throw new MojoFailureException(
          "The last build watched no test, so there is nothing to accept. Run mvn verify first.");
    }
    getLog().info("No test of this module was watched, so its baseline stays as it is.");
  }
}
