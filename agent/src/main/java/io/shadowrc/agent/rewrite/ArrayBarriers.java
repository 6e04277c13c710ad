package io.shadowrc.agent.rewrite;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_5;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;

import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;

/** Barriers for the instructions that make arrays and store into them. */
final class ArrayBarriers {
  /** The element types of {@code newarray}, from {@code T_BOOLEAN} on. */
  private static final String PRIMITIVES = "ZCFDBSIJ";

  private final Editor editor;

  ArrayBarriers(Editor editor) {
    this.editor = editor;
  }

  /** Good enough for weighing the backlog: a reference is taken to be compressed. */
  static int elementBytes(char descriptor) {
    return switch (descriptor) {
      case 'Z', 'B' -> 1;
      case 'C', 'S' -> 2;
      case 'J', 'D' -> 8;
      default -> 4;
    };
  }

  /**
   * Copies array and index without the help of locals. A NullPointerException's message names where
   * its null came from, and the JVM can follow it through these instructions.
   */
  void store(AbstractInsnNode aastore) {
    // a i v -> v a i -> a i v a i -> a i a i v
    editor.before(aastore, new Bytecode().add(DUP_X2, POP, DUP2_X1, DUP2_X1, POP2));
    editor.after(aastore, new Bytecode().push(editor.site()).call(Hook.ELEMENT));
  }

  void allocation(AbstractInsnNode instruction) {
    AbstractInsnNode length = instruction.getPrevious();
    if (length == null || length.getOpcode() < ICONST_0 || length.getOpcode() > ICONST_5) {
      char element =
          instruction.getOpcode() == NEWARRAY
              ? PRIMITIVES.charAt(((IntInsnNode) instruction).operand - T_BOOLEAN)
              : 'L';
      editor.before(
          instruction, new Bytecode().add(DUP).push(elementBytes(element)).call(Hook.ALLOCATING));
    }
    editor.after(instruction, new Bytecode().add(DUP).push(editor.site()).call(Hook.ALLOCATED));
  }

  void nestedAllocation(AbstractInsnNode instruction) {
    editor.after(
        instruction, new Bytecode().add(DUP).push(editor.site()).call(Hook.ALLOCATED_NESTED));
  }
}
