package io.shadowrc.agent.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/**
 * Follows the values in a method that a barrier must not touch: objects whose constructor has not
 * run, which the verifier lets nobody pass on, and arrays of primitives, which need none.
 *
 * <p>Stack map frames would tell the same, but old class files have none, and the JVM leaves them
 * out of the bytes of its own classes. Guessing from the shapes that javac emits fails on Kotlin.
 */
final class DataFlow {
  static final BasicValue UNINITIALISED_THIS = new BasicValue(Type.getObjectType("this"));
  static final BasicValue PRIMITIVE_ARRAY = new BasicValue(Type.getObjectType("primitives"));

  private DataFlow() {}

  /** The values before each instruction. An instruction that cannot be reached has no frame. */
  static @Nullable Frame<BasicValue>[] of(String owner, MethodNode method)
      throws AnalyzerException {
    return new Analyzer<>(new Values(method)) {
      @Override
      protected Frame<BasicValue> newFrame(int locals, int stack) {
        return new InitialisingFrame(locals, stack);
      }

      @Override
      protected Frame<BasicValue> newFrame(Frame<? extends BasicValue> frame) {
        return newFrame(frame.getLocals(), frame.getMaxStackSize()).init(frame);
      }
    }.analyze(owner, method);
  }

  /** The value that has {@code depth} others above it on the stack, if there is one. */
  static BasicValue peek(Frame<BasicValue> frame, int depth) {
    int index = frame.getStackSize() - 1 - depth;
    return index < 0 ? BasicValue.UNINITIALIZED_VALUE : frame.getStack(index);
  }

  static boolean isConstructorCall(AbstractInsnNode instruction) {
    return instruction instanceof MethodInsnNode call && call.name.equals("<init>");
  }

  private static final class Values extends BasicInterpreter {
    private final MethodNode method;

    Values(MethodNode method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public BasicValue newValue(@Nullable Type type) {
      boolean primitives =
          type != null
              && type.getSort() == Type.ARRAY
              && type.getDimensions() == 1
              && type.getElementType().getSort() != Type.OBJECT;
      return primitives ? PRIMITIVE_ARRAY : super.newValue(type);
    }

    @Override
    public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      return local == 0 && method.name.equals("<init>") ? UNINITIALISED_THIS : newValue(type);
    }

    @Override
    public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
      if (instruction.getOpcode() == Opcodes.NEW) {
        return new BasicValue(Type.getObjectType("new" + method.instructions.indexOf(instruction)));
      }
      return super.newOperation(instruction);
    }

    @Override
    public BasicValue merge(BasicValue one, BasicValue other) {
      if (!one.equals(other) && one.isReference() && other.isReference()) {
        return BasicValue.REFERENCE_VALUE;
      }
      return super.merge(one, other);
    }
  }

  /** A constructor call initialises every copy of its receiver. */
  private static final class InitialisingFrame extends Frame<BasicValue> {
    InitialisingFrame(int locals, int stack) {
      super(locals, stack);
    }

    @Override
    public void execute(AbstractInsnNode instruction, Interpreter<BasicValue> interpreter)
        throws AnalyzerException {
      if (!isConstructorCall(instruction)) {
        super.execute(instruction, interpreter);
        return;
      }
      BasicValue receiver = peek(this, Type.getArgumentCount(((MethodInsnNode) instruction).desc));
      super.execute(instruction, interpreter);
      for (int local = 0; local < getLocals(); local++) {
        if (receiver.equals(getLocal(local))) {
          setLocal(local, BasicValue.REFERENCE_VALUE);
        }
      }
      for (int index = 0; index < getStackSize(); index++) {
        if (receiver.equals(getStack(index))) {
          setStack(index, BasicValue.REFERENCE_VALUE);
        }
      }
    }
  }
}
