package io.shadowrc.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shadowrc.testing.Fork;
import io.shadowrc.testing.Run;
import io.shadowrc.testing.Running;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A running {@link Looping}, and the commands that can be aimed at it. */
final class Attached implements AutoCloseable {
  final Running jvm;
  private int questions;

  Attached(Running jvm) throws InterruptedException {
    this.jvm = jvm.awaitOutput("ready");
  }

  static Fork service() {
    return Fork.of(Looping.class).timeout(Duration.ofMinutes(8));
  }

  String pid() {
    return Long.toString(jvm.process().pid());
  }

  Fork command(String name, String... options) {
    List<String> arguments = new ArrayList<>(List.of(name, pid()));
    arguments.addAll(List.of(options));
    return Fork.shadowrc(arguments.toArray(String[]::new));
  }

  Run run(String name, String... options) {
    return command(name, options).plain();
  }

  /** Has the service do something, and returns its answer. */
  String ask(String what) throws IOException, InterruptedException {
    String tag = "#" + ++questions;
    jvm.process().getOutputStream().write((what + " " + tag + "\n").getBytes(UTF_8));
    jvm.process().getOutputStream().flush();
    String out = jvm.awaitOutput(">" + tag + ".").outSoFar();
    return out.substring(out.indexOf(tag + "<") + tag.length() + 1, out.indexOf(">" + tag + "."));
  }

  @Override
  public void close() {
    jvm.close();
  }
}
