package io.shadowrc.agent.internal.recording.install;

import io.shadowrc.agent.internal.recording.barrier.Halting;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.function.IntUnaryOperator;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Lets a gate decide the JVM's exit status. No hook is told the status, and none runs at {@code
 * Runtime.halt}, so the JDK's last step is rewritten to ask.
 */
public final class ExitStatus {
  private static final String SHUTDOWN = "java.lang.Shutdown";

  private ExitStatus() {}

  /** {@code decision} is given the program's own status. Returns whether the JVM allowed this. */
  public static boolean decideWith(Instrumentation instrumentation, IntUnaryOperator decision) {
    Halting.decideStatusWith(decision);
    try {
      ClassPatch.apply(instrumentation, Class.forName(SHUTDOWN), ExitStatus::editHalt);
      return true;
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError refusal) {
      return false;
    }
  }

  /**
   * Makes a JVM that is exiting with status 0 exit with 1, and leaves any other status alone. To be
   * called in the last shutdown hook, on the thread that runs it.
   */
  public static void raiseToFailure(Instrumentation instrumentation) {
    boolean calledExit =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            frame.getClassName().equals(SHUTDOWN)
                                && frame.getMethodName().equals("exit")));
    // Rewritten anew, since any retransformation by another agent undoes it.
    if (!calledExit || !decideWith(instrumentation, status -> status == 0 ? 1 : status)) {
      // If main has thrown, the status is 1 as well. To lose any other is better than to pass.
      Runtime.getRuntime().halt(1);
    }
  }

  private static void editHalt(MethodNode method) {
    if (method.name.equals("halt") && method.desc.equals("(I)V")) {
      InsnList code = new InsnList();
      code.add(new VarInsnNode(Opcodes.ILOAD, 0));
      code.add(
          new MethodInsnNode(
              Opcodes.INVOKESTATIC, Type.getInternalName(Halting.class), "status", "(I)I"));
      code.add(new VarInsnNode(Opcodes.ISTORE, 0));
      method.instructions.insert(code);
    }
  }
}
