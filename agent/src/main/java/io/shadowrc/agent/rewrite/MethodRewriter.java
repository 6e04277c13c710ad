package io.shadowrc.agent.rewrite;

import static io.shadowrc.agent.rewrite.DataFlow.PRIMITIVE_ARRAY;
import static io.shadowrc.agent.rewrite.DataFlow.UNINITIALISED_THIS;
import static io.shadowrc.agent.rewrite.DataFlow.peek;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Walks one method, and gives each instruction that writes or allocates its barrier. */
final class MethodRewriter {
  private record Initialisation(MethodInsnNode call, int local) {}

  private final MethodNode method;
  private final Editor editor;
  private final FieldBarriers fields;
  private final ArrayBarriers arrays;
  private final CallBarriers calls;
  private final List<Initialisation> initialisations = new ArrayList<>();

  MethodRewriter(MethodNode method, Editor editor, int classVersion) {
    this.method = method;
    this.editor = editor;
    this.fields = new FieldBarriers(editor, (classVersion & 0xFFFF) >= Opcodes.V1_5);
    this.arrays = new ArrayBarriers(editor);
    this.calls = new CallBarriers(editor);
  }

  void rewrite(String owner) throws AnalyzerException {
    AbstractInsnNode[] instructions = method.instructions.toArray();
    @Nullable Frame<BasicValue>[] frames =
        needsDataFlow(instructions) ? DataFlow.of(owner, method) : null;
    for (int index = 0; index < instructions.length; index++) {
      AbstractInsnNode instruction = instructions[index];
      if (instruction instanceof LineNumberNode line) {
        editor.reachLine(line.line);
      } else if (frames == null) {
        rewrite(instruction);
      } else if (frames[index] != null) {
        rewrite(instruction, frames[index]);
      }
    }
    // Last, since a store that comes before super() may stand after it in the code.
    for (Initialisation each : initialisations) {
      fields.initialisation(each.call(), each.local());
    }
  }

  private boolean needsDataFlow(AbstractInsnNode[] instructions) {
    for (AbstractInsnNode instruction : instructions) {
      if (DataFlow.isConstructorCall(instruction)
          || (instruction instanceof MethodInsnNode call && CallBarriers.isArraycopy(call))) {
        return true;
      }
    }
    return method.name.equals("<init>");
  }

  private void rewrite(AbstractInsnNode instruction, Frame<BasicValue> frame) {
    if (DataFlow.isConstructorCall(instruction)) {
      constructorCall((MethodInsnNode) instruction, frame);
    } else if (instruction.getOpcode() == Opcodes.PUTFIELD
        && peek(frame, 1).equals(UNINITIALISED_THIS)) {
      if (Bytecode.isReference(((FieldInsnNode) instruction).desc)) {
        fields.earlyStore((FieldInsnNode) instruction);
      }
    } else if (!copiesPrimitives(instruction, frame)) {
      rewrite(instruction);
    }
  }

  private void rewrite(AbstractInsnNode instruction) {
    switch (instruction.getOpcode()) {
      case Opcodes.PUTFIELD, Opcodes.PUTSTATIC -> fieldStore((FieldInsnNode) instruction);
      case Opcodes.AASTORE -> arrays.store(instruction);
      case Opcodes.NEWARRAY, Opcodes.ANEWARRAY -> arrays.allocation(instruction);
      case Opcodes.MULTIANEWARRAY -> arrays.nestedAllocation((MultiANewArrayInsnNode) instruction);
      case Opcodes.INVOKEDYNAMIC -> calls.add((InvokeDynamicInsnNode) instruction);
      case Opcodes.INVOKEVIRTUAL,
          Opcodes.INVOKESPECIAL,
          Opcodes.INVOKESTATIC,
          Opcodes.INVOKEINTERFACE ->
          calls.add((MethodInsnNode) instruction);
      default -> {}
    }
  }

  private void fieldStore(FieldInsnNode write) {
    if (!Bytecode.isReference(write.desc)) {
      return;
    }
    if (write.getOpcode() == Opcodes.PUTFIELD) {
      fields.store(write);
    } else {
      fields.staticStore(write);
    }
  }

  private void constructorCall(MethodInsnNode call, Frame<BasicValue> frame) {
    int depth = Type.getArgumentCount(call.desc);
    BasicValue receiver = peek(frame, depth);
    if (receiver.equals(UNINITIALISED_THIS)) {
      for (int local = 0; local < frame.getLocals(); local++) {
        if (receiver.equals(frame.getLocal(local))) {
          initialisations.add(new Initialisation(call, local));
          return;
        }
      }
    } else if (receiver.equals(peek(frame, depth + 1))) {
      // Otherwise the object was spilled to a local. It is tracked all the same, with no site.
      editor.after(
          call, new Bytecode().add(Opcodes.DUP).push(editor.site()).call(Hook.CONSTRUCTED));
    }
  }

  private static boolean copiesPrimitives(AbstractInsnNode instruction, Frame<BasicValue> frame) {
    return instruction instanceof MethodInsnNode call
        && CallBarriers.isArraycopy(call)
        && (peek(frame, 4).equals(PRIMITIVE_ARRAY) || peek(frame, 2).equals(PRIMITIVE_ARRAY));
  }
}
