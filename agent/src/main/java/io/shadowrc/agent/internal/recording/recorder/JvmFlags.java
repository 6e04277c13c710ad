package io.shadowrc.agent.internal.recording.recorder;

import jdk.internal.misc.VM;

/** The flags that the JVM was started with, read without starting its management beans. */
public final class JvmFlags {
  private JvmFlags() {}

  /** Whether the JVM has no collector at all. */
  public static boolean neverCollects() {
    return isOn("UseEpsilonGC");
  }

  /** Whether a collection that is asked for clears every soft reference, whatever the room. */
  public static boolean systemGcClearsSoftReferences() {
    return isOn("UseShenandoahGC");
  }

  /** Shenandoah then ignores the diagnostic commands too. */
  public static boolean cannotBeMadeToCollect() {
    return ignoresSystemGc() && isOn("UseShenandoahGC");
  }

  static boolean ignoresSystemGc() {
    return isOn("DisableExplicitGC");
  }

  /**
   * Whether {@code System.gc()} only starts one of G1's concurrent cycles, which takes the young
   * generation's survivors for live. A cycle of ZGC or Shenandoah judges every object.
   */
  static boolean systemGcIsPartial() {
    return isOn("ExplicitGCInvokesConcurrent") && !isOn("UseZGC") && !isOn("UseShenandoahGC");
  }

  private static boolean isOn(String flag) {
    boolean on = false;
    String[] arguments = VM.getRuntimeArguments();
    for (String argument : arguments == null ? new String[0] : arguments) {
      // The last one counts, and those from a flags file have no prefix.
      String setting = argument.startsWith("-XX:") ? argument.substring(4) : argument;
      on = setting.equals("+" + flag) || (on && !setting.equals("-" + flag));
    }
    return on;
  }
}
