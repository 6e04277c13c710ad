package io.shadowrc.agent.internal.recording.rewrite;

import io.shadowrc.agent.internal.options.ClassPatterns;
import io.shadowrc.agent.internal.recording.barrier.Channel;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Rewrites each class that the JVM is about to define, hidden ones included. Whatever goes wrong,
 * the class loads as it was and the report names it.
 */
public final class Transformer implements ClassFileTransformer, UnaryOperator<byte[]> {
  private static final int STRING_CONSTANT = 8;
  private static final int CLASSES_BEFORE_MAIN = 10;
  private static final List<String> REHEARSED =
      List.of(
          "java/util/concurrent/CopyOnWriteArrayList", "java/util/Optional", "java/util/Optional");

  private final ProgramMetadata metadata;
  private final ClassPatterns exclude;
  private final Channel channel;
  private final RewriteCache cache;
  private final AtomicInteger programClasses = new AtomicInteger();

  public Transformer(ProgramMetadata metadata, ClassPatterns exclude, Channel channel) {
    this.metadata = metadata;
    this.exclude = exclude;
    this.channel = channel;
    this.cache = new RewriteCache(metadata);
  }

  /** Takes the JDK's classes from this file, or else leaves them there. Before all else. */
  public void cacheIn(File file) {
    cache.open(file);
  }

  /**
   * Loads what rewriting needs. A transformer that first needs a class while that very class is
   * being loaded ends in a ClassCircularityError, and the JVM remembers the error for good.
   */
  public void warmUp() throws IOException {
    Transformer rehearsal =
        new Transformer(
            new ProgramMetadata(metadata.reads()), ClassPatterns.of(List.of()), channel);
    for (String name : REHEARSED) {
      try (InputStream in = Object.class.getModule().getResourceAsStream(name + ".class")) {
        byte[] bytes = in.readAllBytes();
        RewriteCache.rehearse(name, bytes, rehearsal.metadata);
        rehearsal.transform(null, name, null, null, bytes);
        rehearsal.transform(ClassLoader.getPlatformClassLoader(), null, null, null, bytes);
      }
    }
  }

  /** Whether more classes have been loaded than it takes to reach {@code main}. */
  public boolean hasSeenTheProgramBegin() {
    return programClasses.get() > CLASSES_BEFORE_MAIN;
  }

  /** Lets go of all that was learned and that a report does not need. */
  public void forget() {
    cache.publish();
    metadata.classes().clear();
    metadata.sites().clear();
    metadata.literals().clear();
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    boolean wasMuted = channel.mute();
    try {
      // A loader may leave it to the JVM to find the name in the bytes.
      String name =
          (internalName == null ? new ClassReader(bytes).getClassName() : internalName)
              .replace('/', '.');
      if (OwnCode.includes(loader, name)) {
        return null;
      }
      byte[] named = ParameterNames.reinstate(redefined, bytes);
      byte[] rewritten = transform(loader, name, redefined != null, named == null ? bytes : named);
      return rewritten == null ? named : rewritten;
    } finally {
      channel.unmute(wasMuted);
    }
  }

  /** Rewrites a hidden class, unless it is the agent that needs it. */
  @Override
  public byte[] apply(byte[] bytes) {
    boolean wasMuted = channel.mute();
    String name = "(a hidden class)";
    try {
      if (wasMuted) {
        return bytes;
      }
      ClassReader reader = new ClassReader(bytes);
      name = reader.getClassName().replace('/', '.');
      if (exclude.matches(name)) {
        return bytes;
      }
      ClassRewriter.Rewritten rewritten =
          ClassRewriter.rewrite(reader, metadata.sites(), metadata.reads(), false);
      if (rewritten.problem() != null) {
        metadata.classes().putProblem(name, rewritten.problem());
      }
      return rewritten.bytes() == null ? bytes : rewritten.bytes();
    } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
      metadata.classes().putProblem(name, failure.toString());
      return bytes;
    } finally {
      channel.unmute(wasMuted);
    }
  }

  private byte @Nullable [] transform(
      @Nullable ClassLoader loader, String name, boolean isLoaded, byte[] bytes) {
    List<DeclaredField> fields = null;
    ClassRewriter.Rewritten rewritten;
    try {
      ClassReader reader = new ClassReader(bytes);
      fields = FieldReader.read(reader);
      noteLiterals(reader);
      if (exclude.matches(name)) {
        rewritten = new ClassRewriter.Rewritten("excluded");
      } else if (loader == null) {
        rewritten = cache.rewrite(name, bytes, reader, isLoaded);
      } else {
        countIfTheProgramLoadsIt(name, isLoaded);
        rewritten = ClassRewriter.rewrite(reader, metadata.sites(), metadata.reads(), isLoaded);
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
      rewritten = new ClassRewriter.Rewritten(failure.toString());
    }
    metadata
        .classes()
        .put(
            loader,
            name,
            new ClassFacts(
                fields == null ? null : rewritten.lazy().mark(fields), rewritten.problem()));
    if (rewritten.bytes() != null) {
      metadata.classes().noteBarriers(name);
    }
    return rewritten.bytes();
  }

  /** The agent's own start has the JDK generate proxies and accessors, in loaders of their own. */
  private void countIfTheProgramLoadsIt(String name, boolean isLoaded) {
    if (!isLoaded && !name.startsWith("jdk.") && !name.startsWith("io.shadowrc.shaded.")) {
      programClasses.incrementAndGet();
    }
  }

  private void noteLiterals(ClassReader reader) {
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (offset > 0 && reader.readByte(offset - 1) == STRING_CONSTANT) {
        metadata.literals().add(reader.readUTF8(offset, buffer));
      }
    }
  }
}
