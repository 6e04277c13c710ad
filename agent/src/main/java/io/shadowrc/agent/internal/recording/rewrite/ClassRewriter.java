package io.shadowrc.agent.internal.recording.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Adds barriers to the methods of a class. It adds no field, method or interface, so reflection and
 * serialization see the class as it was, and a loaded class can be retransformed.
 */
final class ClassRewriter extends ClassVisitor {
  /**
   * The outcome for a class.
   *
   * @param bytes absent if no method needed a barrier
   * @param problem why some methods have none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and handed straight to the JVM.
  record Rewritten(byte @Nullable [] bytes, @Nullable String problem, LazyFields lazy) {
    /** For a class that is left as it is. */
    Rewritten(String problem) {
      this(null, problem, new LazyFields());
    }
  }

  private final SiteNumbering sites;
  private final LoggedReads reads;
  private final LazyFields lazy = new LazyFields();
  private final boolean isLoaded;
  private final List<String> tooLarge;
  private int version;
  private String owner = "";
  private String className = "";
  private String file = "";
  private boolean changed;

  private ClassRewriter(
      ClassWriter writer,
      SiteNumbering sites,
      LoggedReads reads,
      boolean isLoaded,
      List<String> tooLarge) {
    super(Opcodes.ASM9, writer);
    this.sites = sites;
    this.reads = reads;
    this.isLoaded = isLoaded;
    this.tooLarge = tooLarge;
  }

  static Rewritten rewrite(
      ClassReader reader, SiteNumbering sites, LoggedReads reads, boolean isLoaded) {
    List<String> tooLarge = new ArrayList<>();
    while (true) {
      ClassWriter writer = new ClassWriter(reader, 0);
      ClassRewriter rewriter = new ClassRewriter(writer, sites, reads, isLoaded, tooLarge);
      reader.accept(rewriter, 0);
      try {
        return new Rewritten(
            rewriter.changed ? writer.toByteArray() : null,
            tooLarge.isEmpty() ? null : "too large for barriers: " + String.join(", ", tooLarge),
            rewriter.lazy);
      } catch (MethodTooLargeException overflow) {
        String method = overflow.getMethodName() + overflow.getDescriptor();
        if (tooLarge.contains(method)) {
          throw overflow;
        }
        tooLarge.add(method);
      }
    }
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String superName,
      String @Nullable [] interfaces) {
    super.visit(version, access, name, signature, superName, interfaces);
    this.version = version;
    this.owner = name;
    this.className = name.replace('/', '.');
  }

  @Override
  public void visitSource(@Nullable String source, @Nullable String debug) {
    super.visitSource(source, debug);
    file = source == null ? "" : source;
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
    if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0
        || CallBarriers.coversAllCallsTo(owner, name)
        || (!tooLarge.isEmpty() && tooLarge.contains(name + descriptor))) {
      return writer;
    }
    return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
      @Override
      public void visitEnd() {
        addBarriers(this);
        accept(writer);
      }
    };
  }

  private void addBarriers(MethodNode method) {
    lazy.look(owner, method);
    MethodEditor editor =
        new MethodEditor(
            method, new CodeSite.Method(className, method.name, file), sites, isLoaded);
    try {
      new MethodRewriter(method, editor, version, reads).rewrite();
    } catch (IllegalArgumentException | IndexOutOfBoundsException invalid) {
      throw new IllegalArgumentException(method.name + " does not verify", invalid);
    }
    changed |= editor.hasChanged();
  }
}
