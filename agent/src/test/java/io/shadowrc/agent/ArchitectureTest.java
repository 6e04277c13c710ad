package io.shadowrc.agent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses AGENT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.shadowrc.agent", "io.shadowrc.junit");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.shadowrc.agent.(*)..").should().beFreeOfCycles().check(AGENT);
  }

  @Test
  void theBarrierNeedsOnlyTheCoreOfTheJdk() {
    classes()
        .that()
        .resideInAPackage("..agent.barrier")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..agent.barrier",
            "java.lang..",
            "java.util.function",
            "jdk.internal..",
            "org.jspecify..")
        .check(AGENT);
  }

  @Test
  void theLauncherSeesNothingElseOfTheAgent() {
    classes()
        .that()
        .resideInAPackage("..agent.launch")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("..agent.launch", "java..", "org.jspecify..")
        .check(AGENT);
  }

  @Test
  void recordingReachesTheShadowHeapOnlyThroughEpochs() {
    noClasses()
        .that()
        .resideInAnyPackage("..agent.rewrite", "..agent.install", "..agent.track", "..agent.record")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.shadowrc.heap",
            "..heap.graph..",
            "..heap.timeline..",
            "..heap.collect..",
            "..heap.result..",
            "..agent.report..")
        .check(AGENT);
  }

  @Test
  void reportsKnowNothingOfRecording() {
    noClasses()
        .that()
        .resideInAPackage("..agent.report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..agent.barrier", "..agent.rewrite", "..agent.track", "..agent.record")
        .check(AGENT);
  }

  @Test
  void onlyTheExtensionNeedsJunit() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.shadowrc.junit")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.junit..", "io.shadowrc.junit")
        .check(AGENT);
  }

  @Test
  void onlyTheCommandLineLoadsPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..agent.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(AGENT);
  }
}
