package io.shadowrc.maven;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** What every goal has. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class ShadowRcMojo extends AbstractMojo {
  /** Neither watches nor checks. */
  @Parameter(property = "shadowrc.skip", defaultValue = "false")
  private boolean skip;

  /** Files of known cycles. */
  @Parameter(property = "shadowrc.suppress")
  List<File> suppress = List.of();

  @Parameter(defaultValue = "${project}", readonly = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true)
  MavenSession session;

  @Parameter(defaultValue = "${plugin.artifactMap}", readonly = true)
  private Map<String, Artifact> pluginArtifacts;

  @Override
  public final void execute() throws MojoFailureException {
    if (skip) {
      getLog().info("Skipped, as shadowrc.skip asks.");
      return;
    }
    try {
      run(WorkDirectory.of(project));
    } catch (IOException | UncheckedIOException failure) {
      throw new MojoFailureException("ShadowRC cannot use a file: " + failure, failure);
    }
  }

  abstract void run(WorkDirectory work) throws IOException, MojoFailureException;

  final Path jar() {
    return Objects.requireNonNull(pluginArtifacts.get("io.shadowrc:shadowrc")).getFile().toPath();
  }
}
