package io.shadowrc.maven;

import io.shadowrc.agent.internal.options.AgentSyntax;
import io.shadowrc.agent.internal.options.Assignment;
import io.shadowrc.agent.internal.options.CodePointEscapes;
import io.shadowrc.agent.internal.options.Option;
import io.shadowrc.agent.internal.options.PathTemplate;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Adds the agent to the JVMs that Surefire and Failsafe fork. */
@Mojo(
    name = "prepare-agent",
    defaultPhase = LifecyclePhase.PROCESS_TEST_CLASSES,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class PrepareAgentMojo extends ShadowRcMojo {
  /** More of the agent's options, such as {@code collectors=rc,memory=1g}. */
  @Parameter(property = "shadowrc.options")
  private String options = "";

  @Override
  void run(WorkDirectory work) throws IOException, MojoFailureException {
    if (jar().toString().contains("=")) {
      throw new MojoFailureException(
          "A JVM cannot load an agent from a path that holds '='. Move the local repository: "
              + jar());
    }
    OwnModules modules = new OwnModules(project, session.getAllProjects());
    work.startBuild(modules.classPath());
    List<Path> known = new ArrayList<>(suppress.stream().map(File::toPath).toList());
    List<Path> marked = modules.sourcesWith("WeakOuter");
    if (!marked.isEmpty()) {
      Command.Outcome rules = new Command(jar(), "annotations", marked).run(work);
      rules.err().forEach(getLog()::warn);
      known.add(Files.write(work.weakOuterRules(), rules.out()));
    }
    for (TestRunner runner : TestRunner.values()) {
      runner.addToForks("-javaagent:" + jar() + "=" + optionsFor(runner, work, known), project);
    }
    // A build that is set up as for JaCoCo has @{argLine} in its own, which must then be defined.
    project.getProperties().putIfAbsent("argLine", "");
    getLog().info("The forks of Surefire and Failsafe will report to " + work.forks());
  }

  private String optionsFor(TestRunner runner, WorkDirectory work, List<Path> known) {
    String report = PathTemplate.literal(work.forks().resolve(runner.key())) + "-%t-%p.json";
    List<Assignment> own = new ArrayList<>(List.of(new Assignment(Option.REPORT, report)));
    known.forEach(file -> own.add(new Assignment(Option.SUPPRESS, PathTemplate.literal(file))));
    own.add(new Assignment(Option.QUIET, "true"));
    return CodePointEscapes.escape(AgentSyntax.format(own) + "," + options);
  }
}
