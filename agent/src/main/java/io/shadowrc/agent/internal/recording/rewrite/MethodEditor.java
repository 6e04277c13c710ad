package io.shadowrc.agent.internal.recording.rewrite;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** Inserts code into one method, and numbers the sites that it is for. */
final class MethodEditor {
  /** The most that any barrier adds to the operand stack. */
  private static final int EXTRA_STACK = 9;

  private final MethodNode method;
  private final CodeSite.Method name;
  private final SiteNumbering sites;
  private final boolean isLoaded;
  private final int firstSpareLocal;
  private int line;
  private boolean changed;

  MethodEditor(MethodNode method, CodeSite.Method name, SiteNumbering sites, boolean isLoaded) {
    this.isLoaded = isLoaded;
    this.method = method;
    this.name = name;
    this.sites = sites;
    this.firstSpareLocal = method.maxLocals;
  }

  String className() {
    return name.className();
  }

  void reachLine(int number) {
    line = number;
  }

  int site() {
    return site(null);
  }

  int siteOf(FieldInsnNode access) {
    return site(new CodeSite.FieldName(access.owner, access.name));
  }

  int site(CodeSite.@Nullable FieldName field) {
    return sites.add(new CodeSite(name, line, field));
  }

  void before(AbstractInsnNode instruction, Bytecode code) {
    method.instructions.insertBefore(instruction, instructionsOf(code));
    change();
  }

  void after(AbstractInsnNode instruction, Bytecode code) {
    method.instructions.insert(instruction, instructionsOf(code));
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

  /** The JVM never drops a constant from a loaded class, so each attach would add to its pool. */
  private InsnList instructionsOf(Bytecode code) {
    return isLoaded ? code.withoutIntConstants() : code.instructions;
  }

  private void change() {
    if (!changed) {
      changed = true;
      method.maxStack += EXTRA_STACK;
    }
  }
}
