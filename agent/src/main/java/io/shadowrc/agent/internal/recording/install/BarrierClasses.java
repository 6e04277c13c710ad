package io.shadowrc.agent.internal.recording.install;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Defines the barrier's classes in {@code java.lang}. Adding a jar to the boot class path instead
 * would hide them from loaders that delegate only {@code java.*}, and make the JVM warn about CDS.
 *
 * <p>The JVM keeps these classes for good, so their names carry a revision. A release that changes
 * the code of any of them must raise it, here and in the build's relocation, or it cannot attach to
 * a JVM that an earlier release has been in. Only {@code Callbacks} has no revision: it is frozen.
 */
public final class BarrierClasses {
  private static final String CALLBACKS = "java/lang/ShadowRcCallbacks";
  private static final String PREFIX = "java/lang/ShadowRc2";
  private static final List<String> NAMES =
      List.of(
          "BarrierSwitch",
          "Event",
          "Offsets",
          "Loom",
          "Carrier",
          "Chunk",
          "Backpressure",
          "SiteCountdowns",
          "Log",
          "Channel",
          "Countdown",
          "ExplicitGc",
          "Halting",
          "Barrier");

  private BarrierClasses() {}

  /**
   * Must run before any class that mentions the barrier is linked. A second call defines nothing.
   *
   * @throws BarrierConflictException if the JVM has other code under the same names
   */
  public static void define(Instrumentation instrumentation)
      throws IOException, BarrierConflictException {
    // Only to the agent's own loader: the program gains no access that it did not have.
    Set<Module> agent = Set.of(BarrierClasses.class.getModule());
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of("jdk.internal.misc", agent, "jdk.internal.access", agent),
        Map.of(),
        Set.of(),
        Map.of());
    if (!isDefined(CALLBACKS)) {
      Internals.define(Map.of(CALLBACKS, read(CALLBACKS)));
    }
    Map<String, byte[]> classes = new LinkedHashMap<>();
    for (String name : NAMES) {
      classes.put(PREFIX + name, read(PREFIX + name));
    }
    // An empty class, defined last, whose name tells a later agent which code the others have.
    String marker = PREFIX + "Checksum" + checksum(classes.values());
    if (isDefined(marker)) {
      return;
    }
    for (String name : classes.keySet()) {
      if (isDefined(name)) {
        throw new BarrierConflictException();
      }
    }
    Internals.define(classes);
    Internals.define(Map.of(marker, emptyClass(marker)));
  }

  private static boolean isDefined(String name) {
    return Class.forName(Object.class.getModule(), name.replace('/', '.')) != null;
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in = BarrierClasses.class.getResourceAsStream("/" + name + ".class")) {
      if (in == null) {
        throw new IOException("the jar has no " + name + ".class");
      }
      return in.readAllBytes();
    }
  }

  /** Leaves out line numbers, so that a reworded comment needs no new revision. */
  private static long checksum(Collection<byte[]> classes) {
    // Not a MessageDigest, which would load the security providers before the program.
    CRC32 checksum = new CRC32();
    for (byte[] bytes : classes) {
      ClassWriter code = new ClassWriter(0);
      new ClassReader(bytes).accept(code, ClassReader.SKIP_DEBUG);
      checksum.update(code.toByteArray());
    }
    return checksum.getValue();
  }

  private static byte[] emptyClass(String name) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", null);
    return writer.toByteArray();
  }

  /** Apart, so that nothing here is linked before the packages it needs are exported. */
  private static final class Internals {
    static void define(Map<String, byte[]> classes) {
      boolean hasVirtualThreads = isDefined("jdk/internal/vm/Continuation");
      List<Class<?>> defined = new ArrayList<>();
      for (Map.Entry<String, byte[]> each : classes.entrySet()) {
        String name = each.getKey().replace('/', '.');
        byte[] bytes = hasVirtualThreads ? bindToLoom(each.getValue()) : each.getValue();
        defined.add(Unsafe.getUnsafe().defineClass(name, bytes, 0, bytes.length, null, null));
      }
      // Now, or the first barrier would run a static initialiser, and that further barriers.
      for (Class<?> type : defined) {
        Unsafe.getUnsafe().ensureClassInitialized(type);
      }
    }

    private static byte[] bindToLoom(byte[] bytes) {
      ClassWriter writer = new ClassWriter(0);
      ClassVisitor binder =
          new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(
                int access,
                String name,
                String descriptor,
                @Nullable String signature,
                String @Nullable [] exceptions) {
              return new LoomCalls(
                  super.visitMethod(access, name, descriptor, signature, exceptions));
            }
          };
      new ClassReader(bytes).accept(binder, 0);
      return writer.toByteArray();
    }
  }

  private static final class LoomCalls extends MethodVisitor {
    LoomCalls(MethodVisitor writer) {
      super(Opcodes.ASM9, writer);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      String real =
          name.equals("currentCarrierThread") ? "java/lang/Thread" : "jdk/internal/vm/Continuation";
      super.visitMethodInsn(
          opcode, owner.equals(PREFIX + "Loom") ? real : owner, name, descriptor, isInterface);
    }
  }
}
