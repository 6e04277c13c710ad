package io.shadowrc.agent.internal.reporting.model;

import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.internal.naming.ClassNames;
import io.shadowrc.heap.result.CyclePattern;
import io.shadowrc.heap.result.Origin;
import io.shadowrc.heap.result.SampledStack;
import java.util.List;

/** Tells the cycles of the JVM's own start-up, class loading and linking from the program's. */
final class Housekeeping {
  private static final List<String> FRAMES =
      List.of(
          "java.lang.ClassLoader.loadClass(",
          "java.lang.ClassLoader.defineClass(",
          "jdk.internal.loader.",
          "java.lang.invoke.MethodHandleNatives.",
          "java.lang.invoke.InvokerBytecodeGenerator.",
          "java.lang.invoke.InnerClassLambdaMetafactory.",
          "java.lang.invoke.ClassSpecializer",
          "sun.launcher.",
          "sun.instrument.");

  /** With no stack to go by, more cycles than this are the program's doing. */
  private static final int FEW = 30;

  private Housekeeping() {}

  /** For a pattern that has only the JDK's fields. */
  static boolean made(CyclePattern pattern, List<SampledStack> stacks) {
    if (!stacks.isEmpty()) {
      return stacks.stream().allMatch(Housekeeping::includes);
    }
    List<Site> sites = pattern.origins().keySet().stream().map(Origin::site).toList();
    return sites.stream()
            .map(site -> site.className() + "." + site.method() + "(")
            .anyMatch(Housekeeping::isTheJvms)
        || (sites.contains(Site.UNKNOWN) && pattern.cycles() <= FEW)
        || pattern.origins().keySet().stream().allMatch(Housekeeping::isARetiredCleanable);
  }

  /** Whether the JVM, and not the program's nearest frame, asked for the work. */
  static boolean includes(SampledStack stack) {
    return stack.frames().stream()
        .takeWhile(frame -> ClassNames.isPlatform(frame) || frame.equals(SampledStack.CUT))
        .anyMatch(frame -> frame.contains(".<clinit>(") || isTheJvms(frame));
  }

  private static boolean isTheJvms(String frame) {
    return FRAMES.stream().anyMatch(frame::startsWith);
  }

  /** After any collection, the cleaner retires those of what the JVM and the agent have dropped. */
  private static boolean isARetiredCleanable(Origin origin) {
    return origin.site().equals(Site.UNKNOWN) && origin.className().startsWith("jdk.internal.ref.");
  }
}
