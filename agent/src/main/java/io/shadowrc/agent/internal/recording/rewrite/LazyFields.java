package io.shadowrc.agent.internal.recording.rewrite;

import io.shadowrc.heap.epoch.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the fields that a class fills on demand: one method tests them for null and assigns them.
 */
final class LazyFields {
  /** Between the read and the test there may be a store to a local, and a load. */
  private static final int MOST_BETWEEN = 3;

  private final Set<String> names = new HashSet<>();

  void look(String owner, MethodNode method) {
    List<String> tested = new ArrayList<>(0);
    for (AbstractInsnNode each = method.instructions.getFirst();
        each != null;
        each = each.getNext()) {
      if (each instanceof FieldInsnNode field && field.owner.equals(owner)) {
        if (field.getOpcode() == Opcodes.GETFIELD && isTestedForNull(field)) {
          tested.add(field.name);
        } else if (field.getOpcode() == Opcodes.PUTFIELD && tested.contains(field.name)) {
          names.add(field.name);
        }
      }
    }
  }

  /** Those found so far, to which the caller may add. */
  Set<String> names() {
    return names;
  }

  /** The same fields, with the trait for those that were found. */
  List<DeclaredField> mark(List<DeclaredField> fields) {
    List<DeclaredField> marked = new ArrayList<>(fields.size());
    for (DeclaredField field : fields) {
      marked.add(names.contains(field.name()) ? field.with(Field.Trait.LAZY) : field);
    }
    return marked;
  }

  private static boolean isTestedForNull(AbstractInsnNode read) {
    int between = 0;
    for (AbstractInsnNode each = read.getNext();
        each != null && between <= MOST_BETWEEN;
        each = each.getNext()) {
      int opcode = each.getOpcode();
      if (opcode == Opcodes.ASTORE || opcode == Opcodes.ALOAD || opcode == Opcodes.DUP) {
        between++;
      } else if (opcode >= 0) {
        return opcode == Opcodes.IFNULL || opcode == Opcodes.IFNONNULL;
      }
    }
    return false;
  }
}
