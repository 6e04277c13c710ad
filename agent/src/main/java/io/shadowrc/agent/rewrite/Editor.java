package io.shadowrc.agent.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Inserts code into one method, and numbers the sites that it is for. */
final class Editor {
  /** The most that any barrier adds to the operand stack. */
  private static final int EXTRA_STACK = 8;

  private final MethodNode method;
  private final CodeSite.Method name;
  private final SiteTable sites;
  private final int firstSpareLocal;
  private int line;
  private boolean changed;

  Editor(MethodNode method, CodeSite.Method name, SiteTable sites) {
    this.method = method;
    this.name = name;
    this.sites = sites;
    this.firstSpareLocal = method.maxLocals;
  }

  void reachLine(int number) {
    line = number;
  }

  int site() {
    return site(null);
  }

  int siteOf(FieldInsnNode write) {
    return site(new CodeSite.FieldName(write.owner, write.name));
  }

  int site(CodeSite.@Nullable FieldName field) {
    return sites.add(new CodeSite(name, line, field));
  }

  void before(AbstractInsnNode instruction, Bytecode code) {
    method.instructions.insertBefore(instruction, code.instructions);
    change();
  }

  void after(AbstractInsnNode instruction, Bytecode code) {
    method.instructions.insert(instruction, code.instructions);
    change();
  }

  /**
   * The first of {@code count} locals that the method does not use. Every barrier gets the same.
   */
  int spareLocals(int count) {
    method.maxLocals = Math.max(method.maxLocals, firstSpareLocal + count);
    return firstSpareLocal;
  }

  boolean hasChanged() {
    return changed;
  }

  private void change() {
    if (!changed) {
      changed = true;
      method.maxStack += EXTRA_STACK;
    }
  }
}
