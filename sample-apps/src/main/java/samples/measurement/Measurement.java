package samples.measurement;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import samples.WebPages;
import samples.drivers.GsonDriver;
import samples.drivers.H2Driver;
import samples.drivers.JavacDriver;
import samples.drivers.JsoupDriver;
import samples.drivers.RhinoDriver;
import samples.drivers.SharedGsonDriver;
import samples.drivers.SharedH2Driver;
import samples.drivers.SharedRhinoDriver;

/** Tries the paper's claims on real programs. It prints tables in Markdown, and draws one chart. */
public final class Measurement {
  private static final String SERVICE = "service";
  private static final int REQUESTS = 10_000;

  /** {@code rounds} is 0 for a program that has one size. */
  private record Program(String name, Class<?> main, int rounds) {}

  private static final List<Program> FOR_SCANS =
      List.of(
          new Program("jsoup", JsoupDriver.class, 20),
          new Program("Gson", GsonDriver.class, 20),
          new Program("H2", H2Driver.class, 3),
          new Program("Rhino", RhinoDriver.class, 4),
          new Program("javac", JavacDriver.class, 1),
          new Program("WebPages", WebPages.class, 0));
  private static final List<Program> FOR_THREADS =
      List.of(
          new Program("shared-H2", SharedH2Driver.class, 10),
          new Program("shared-Rhino", SharedRhinoDriver.class, 5),
          new Program("shared-Gson", SharedGsonDriver.class, 20));

  private final Path samples;
  private final Path shadowrc;
  private final Jvms jvms;
  private final int scale;

  private Measurement(Path samples, int scale) throws IOException {
    this.samples = samples;
    this.shadowrc = samples.resolveSibling("../../agent/target/shadowrc.jar").normalize();
    this.jvms = new Jvms(Files.createDirectories(samples.resolveSibling("measurement")));
    this.scale = scale;
  }

  /** Takes a factor for the rounds and requests, then the names of programs. Both are optional. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, URISyntaxException {
    List<String> names = new ArrayList<>(List.of(arguments));
    int scale =
        !names.isEmpty() && names.get(0).matches("[1-9][0-9]{0,5}")
            ? Integer.parseInt(names.remove(0))
            : 1;
    List<String> known = new ArrayList<>(List.of(SERVICE));
    Stream.concat(FOR_SCANS.stream(), FOR_THREADS.stream()).forEach(each -> known.add(each.name()));
    if (!known.containsAll(names)) {
      System.err.println("Give a scale, or any of " + known + ", or both.");
      System.exit(2);
    }
    Path samples =
        Path.of(Measurement.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    System.out.println("Scale " + scale + ", JDK " + Runtime.version() + ".");
    Measurement measurement = new Measurement(samples, scale);
    measurement.scans(names.isEmpty() ? known : names);
    measurement.threads(names.isEmpty() ? known : names);
  }

  private void scans(List<String> names) throws IOException, InterruptedException {
    List<Findings> findings = new ArrayList<>();
    for (Program program : FOR_SCANS) {
      if (names.contains(program.name())) {
        watch(program, "collectors=all");
        findings.add(replay(program.name(), "--threshold=8:2:3:4:16:64:256"));
      }
    }
    if (!findings.isEmpty()) {
      System.out.print(ScanTables.of(findings));
      SweepChart.draw(findings, jvms.directory().resolve("saving-against-leak.png"));
    }
  }

  private void threads(List<String> names) throws IOException, InterruptedException {
    List<Findings> findings = new ArrayList<>();
    if (names.contains(SERVICE)) {
      Path service = samples.resolveSibling("../service/target/sample-service.jar").normalize();
      jvms.serve(agent(SERVICE, "threads=true"), service, (long) REQUESTS * scale);
      findings.add(replayWithMorePermanent(SERVICE));
    }
    for (Program program : FOR_THREADS) {
      if (names.contains(program.name())) {
        watch(program, "threads=true");
        findings.add(replayWithMorePermanent(program.name()));
      }
    }
    if (!findings.isEmpty()) {
      System.out.print(ThreadTables.of(findings));
    }
  }

  private void watch(Program program, String options) throws IOException, InterruptedException {
    List<String> run =
        new ArrayList<>(
            List.of(
                agent(program.name(), options),
                "-cp",
                samples.toString(),
                program.main().getName()));
    if (program.rounds() > 0) {
      run.add(Integer.toString(program.rounds() * scale));
    }
    jvms.run(run.toArray(String[]::new));
  }

  private String agent(String name, String options) {
    System.err.println("Measuring " + name);
    return "-javaagent:%s=quiet,%s,report=%3$s.json,trace=%3$s.trace"
        .formatted(shadowrc, options, name);
  }

  private Findings replayWithMorePermanent(String name) throws IOException, InterruptedException {
    List<String> classes = ThreadTables.worthDeclaring(report(name));
    return replay(name, "--threads", "--permanent=" + String.join(":", classes));
  }

  private Findings replay(String name, String... options) throws IOException, InterruptedException {
    List<String> run =
        new ArrayList<>(List.of("-jar", shadowrc.toString(), "replay", name + ".trace"));
    run.addAll(List.of(options));
    run.addAll(List.of("--quiet", "--report=" + name + "-replay.json"));
    jvms.run(run.toArray(String[]::new));
    return new Findings(name, report(name), report(name + "-replay"));
  }

  private Report report(String name) throws IOException {
    return Report.complete(jvms.directory().resolve(name + ".json"));
  }
}
