package io.shadowrc.safety;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Class files that today's javac does not write. Each is a supplier that ties itself in a cycle.
 */
final class OddClasses {
  static final List<String> NAMES =
      List.of("Ancient", "LargeInitialiser", "FarJump", "Spilling", "FullPool");

  /** At eight bytes each, these nearly fill a method. */
  static final int STRINGS = 8000;

  private static final String OBJECT = "Ljava/lang/Object;";

  private final String name;
  private final ClassWriter writer;

  private OddClasses(String name, int version) {
    this.name = name;
    this.writer =
        new ClassWriter(
            version == Opcodes.V1_1 ? ClassWriter.COMPUTE_MAXS : ClassWriter.COMPUTE_FRAMES);
    writer.visit(
        version,
        ACC_PUBLIC | ACC_SUPER,
        name,
        null,
        "java/lang/Object",
        new String[] {"java/util/function/Supplier"});
    writer.visitField(0, "self", OBJECT, null, null);
    writer.visitField(ACC_STATIC, "shared", OBJECT, null, null);
    method(
        ACC_PUBLIC,
        "<init>",
        "()V",
        RETURN,
        code -> {
          code.visitVarInsn(ALOAD, 0);
          code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        });
  }

  static void writeTo(Path directory) throws IOException {
    for (OddClasses each :
        List.of(
            new OddClasses("Ancient", Opcodes.V1_1).storeInSubroutine(),
            new OddClasses("LargeInitialiser", Opcodes.V17).fillStrings(),
            new OddClasses("FarJump", Opcodes.V17).jumpOverStores(),
            new OddClasses("Spilling", Opcodes.V17).spillUninitialised(),
            new OddClasses("FullPool", Opcodes.V17).fillPool())) {
      Files.write(directory.resolve(each.name + ".class"), each.writer.toByteArray());
    }
  }

  private OddClasses storeInSubroutine() {
    return get(
        code -> {
          Label subroutine = new Label();
          Label end = new Label();
          code.visitJumpInsn(JSR, subroutine);
          code.visitJumpInsn(Opcodes.GOTO, end);
          code.visitLabel(subroutine);
          code.visitVarInsn(ASTORE, 1);
          tie(code);
          code.visitIntInsn(SIPUSH, 1);
          code.visitTypeInsn(ANEWARRAY, "java/lang/String");
          code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Object", "clone", "()" + OBJECT, false);
          code.visitFieldInsn(PUTSTATIC, name, "shared", OBJECT);
          code.visitVarInsn(RET, 1);
          code.visitLabel(end);
        });
  }

  private OddClasses fillStrings() {
    method(
        ACC_STATIC,
        "<clinit>",
        "()V",
        RETURN,
        code -> {
          code.visitIntInsn(SIPUSH, STRINGS);
          code.visitTypeInsn(ANEWARRAY, "java/lang/String");
          for (int index = 0; index < STRINGS; index++) {
            code.visitInsn(DUP);
            code.visitIntInsn(SIPUSH, index);
            code.visitLdcInsn("word" + index);
            code.visitInsn(AASTORE);
          }
          code.visitFieldInsn(PUTSTATIC, name, "shared", OBJECT);
        });
    return get(this::tie);
  }

  /** Barriers stretch the jump past what its two bytes can span. */
  private OddClasses jumpOverStores() {
    return get(
        code -> {
          Label end = new Label();
          code.visitFieldInsn(GETSTATIC, name, "shared", OBJECT);
          code.visitJumpInsn(IFNULL, end);
          for (int store = 0; store < 4000; store++) {
            tie(code);
          }
          code.visitLabel(end);
          tie(code);
        });
  }

  /** Keeps an object in a local until its constructor has run, as Kotlin does. */
  private OddClasses spillUninitialised() {
    return get(
        code -> {
          code.visitTypeInsn(NEW, "java/util/ArrayList");
          code.visitVarInsn(ASTORE, 1);
          tie(code);
          code.visitVarInsn(ALOAD, 1);
          code.visitMethodInsn(INVOKESPECIAL, "java/util/ArrayList", "<init>", "()V", false);
          code.visitVarInsn(ALOAD, 1);
          code.visitInsn(POP);
        });
  }

  /** Leaves no room in the constant pool for the name of a barrier. */
  private OddClasses fillPool() {
    get(this::tie);
    int constant = 0;
    while (writer.newUTF8("unused" + constant) < 0xFFFF - 4) {
      constant++;
    }
    return this;
  }

  private void tie(MethodVisitor code) {
    code.visitVarInsn(ALOAD, 0);
    code.visitInsn(DUP);
    code.visitFieldInsn(PUTFIELD, name, "self", OBJECT);
  }

  private OddClasses get(Consumer<MethodVisitor> body) {
    method(
        ACC_PUBLIC,
        "get",
        "()" + OBJECT,
        ARETURN,
        body.andThen(code -> code.visitVarInsn(ALOAD, 0)));
    return this;
  }

  private void method(
      int access, String method, String descriptor, int exit, Consumer<MethodVisitor> body) {
    MethodVisitor code = writer.visitMethod(access, method, descriptor, null, null);
    body.accept(code);
    code.visitInsn(exit);
    code.visitMaxs(0, 0);
  }
}
