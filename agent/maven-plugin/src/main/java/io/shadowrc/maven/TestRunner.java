package io.shadowrc.maven;

import java.io.File;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The two Maven plugins that fork JVMs for tests. */
enum TestRunner {
  SUREFIRE,
  FAILSAFE;

  /** A fork is halted after this long in its shutdown hooks, where the agent ends its analysis. */
  private static final String EXIT_SECONDS = "600";

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its value is added to each fork's command, whatever the build does with {@code argLine}. */
  String argumentsProperty() {
    return "maven." + key() + ".debug";
  }

  void addToForks(String argument, MavenProject project) {
    Properties properties = project.getProperties();
    properties.setProperty(argumentsProperty(), '"' + argument.replace("\"", "\"'\"'\"") + '"');
    properties.putIfAbsent(key() + ".exitTimeout", EXIT_SECONDS);
  }

  /** Whether it has written results since the build began, and no fork of it has had the agent. */
  boolean ranUnwatched(MavenProject project, WorkDirectory work) {
    long start = work.startOfBuild();
    return work.forkFiles().noneMatch(file -> file.getName().contains(key()))
        && resultDirectories(project)
            .map(File::listFiles)
            .filter(Objects::nonNull)
            .flatMap(Stream::of)
            .anyMatch(file -> isResult(file.getName()) && file.lastModified() >= start);
  }

  /** Failsafe writes its summary even if it finds no test. */
  private static boolean isResult(String name) {
    return name.startsWith("TEST-") || name.endsWith(".txt");
  }

  private Stream<File> resultDirectories(MavenProject project) {
    Plugin plugin = project.getPlugin("org.apache.maven.plugins:maven-" + key() + "-plugin");
    Stream<ConfigurationContainer> configured =
        plugin == null
            ? Stream.empty()
            : Stream.concat(Stream.of(plugin), plugin.getExecutions().stream());
    return Stream.concat(
        Stream.of(new File(project.getBuild().getDirectory(), key() + "-reports")),
        configured
            .flatMap(each -> Stream.ofNullable((Xpp3Dom) each.getConfiguration()))
            .flatMap(settings -> Stream.of(settings.getChildren("reportsDirectory")))
            .flatMap(setting -> Stream.ofNullable(setting.getValue()))
            .map(name -> project.getBasedir().toPath().resolve(name).toFile()));
  }
}
