package io.shadowrc.oracle;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Runs the main class that its first argument names, and dumps the heap when the JVM exits. */
final class DumpAtExit {
  static final String FILE = "exit.hprof";

  private DumpAtExit() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    // By then the main thread has ended, and with it its locals and thread-locals.
    Runtime.getRuntime().addShutdownHook(new Thread(DumpAtExit::dump));
    var main = Class.forName(arguments[0]).getMethod("main", String[].class);
    main.setAccessible(true);
    main.invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
  }

  private static void dump() {
    try {
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .dumpHeap(FILE, /* live= */ false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
