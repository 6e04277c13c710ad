package io.shadowrc.agent.install;

import io.shadowrc.agent.barrier.Power;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns {@link Power} on and off. Either way, the JIT has to compile the program's code again. */
final class PowerSwitch implements ClassFileTransformer {
  private PowerSwitch() {}

  static void turn(boolean on, Instrumentation instrumentation) {
    if (Power.isOn() == on) {
      return;
    }
    PowerSwitch off = new PowerSwitch();
    try {
      if (!on) {
        instrumentation.addTransformer(off, true);
      }
      instrumentation.retransformClasses(Power.class);
    } catch (UnmodifiableClassException refusal) {
      throw new IllegalStateException("the JVM would not switch the barriers", refusal);
    } finally {
      instrumentation.removeTransformer(off);
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    return redefined == Power.class ? turnedOff(bytes) : null;
  }

  private static byte[] turnedOff(byte[] bytes) {
    ClassNode power = new ClassNode();
    new ClassReader(bytes).accept(power, 0);
    for (MethodNode method : power.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction.getOpcode() == Opcodes.ICONST_1) {
          method.instructions.set(instruction, new InsnNode(Opcodes.ICONST_0));
        }
      }
    }
    ClassWriter writer = new ClassWriter(0);
    power.accept(writer);
    return writer.toByteArray();
  }
}
