package io.shadowrc.safety;

import io.shadowrc.safety.hosts.Sabotaged;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * An agent that breaks one method of ShadowRC's, given as {@code package.Class.method}. Once {@link
 * Sabotaged#TRIGGER} is set, the method stalls when it should return, and then throws a
 * NegativeArraySizeException.
 */
public final class Saboteur implements ClassFileTransformer {
  private final String victim;

  private Saboteur(String victim) {
    this.victim = victim;
  }

  public static void premain(String victim, Instrumentation instrumentation) {
    instrumentation.addTransformer(new Saboteur(victim));
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    int dot = victim.lastIndexOf('.');
    if (!victim.substring(0, dot).replace('.', '/').equals(name)) {
      return null;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    new ClassReader(bytes)
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String method,
                  String descriptor,
                  String signature,
                  String[] exceptions) {
                MethodVisitor code =
                    super.visitMethod(access, method, descriptor, signature, exceptions);
                return method.equals(victim.substring(dot + 1)) ? new Trap(code) : code;
              }
            },
            0);
    return writer.toByteArray();
  }

  private static final class Trap extends MethodVisitor {
    Trap(MethodVisitor code) {
      super(Opcodes.ASM9, code);
    }

    /** {@code int n = Integer.getInteger(TRIGGER, 0); Thread.sleep(n); new int[-n];} */
    @Override
    public void visitInsn(int opcode) {
      if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
        super.visitLdcInsn(Sabotaged.TRIGGER);
        super.visitInsn(Opcodes.ICONST_0);
        super.visitMethodInsn(
            Opcodes.INVOKESTATIC,
            "java/lang/Integer",
            "getInteger",
            "(Ljava/lang/String;I)Ljava/lang/Integer;",
            false);
        super.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Integer", "intValue", "()I", false);
        super.visitInsn(Opcodes.DUP);
        super.visitInsn(Opcodes.I2L);
        super.visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Thread", "sleep", "(J)V", false);
        super.visitInsn(Opcodes.INEG);
        super.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_INT);
        super.visitInsn(Opcodes.POP);
      }
      super.visitInsn(opcode);
    }
  }
}
