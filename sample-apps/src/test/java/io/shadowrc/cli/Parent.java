package io.shadowrc.cli;

import java.nio.file.Path;

/** Runs {@link Echo} in a child JVM, and prints the child's process id. */
public final class Parent {
  private Parent() {}

  public static void main(String[] arguments) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(java, "-cp", classPath, Echo.class.getName(), "0")
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    child.getOutputStream().close();
    System.out.print(child.pid());
    System.exit(child.waitFor());
  }
}
