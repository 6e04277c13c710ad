package io.shadowrc.agent.internal.recording.rewrite;

import io.shadowrc.agent.internal.recording.cache.Archive;
import io.shadowrc.agent.internal.recording.cache.ArchiveWriter;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Rewrites the JDK's classes, or takes them from the run that first did. Their code has the numbers
 * that its sites had in that run, so this run's own numbers begin after those.
 *
 * <p>Whatever goes wrong with the file, classes are simply rewritten.
 */
final class RewriteCache {
  /** No class has such a name. */
  private static final String LAST_SITE = "[last site]";

  private static final int MOST_BYTES = 16 << 20;
  private static final int MOST_SITES = 200_000;

  private final ProgramMetadata metadata;
  private @Nullable File file;
  private volatile boolean isDamaged;
  private volatile @Nullable Archive earlier;
  private @Nullable ArchiveWriter filling;
  private int lastSite;

  RewriteCache(ProgramMetadata metadata) {
    this.metadata = metadata;
  }

  /** To be called before any class is rewritten. A trial's barriers are its own, and not cached. */
  synchronized void open(File path) {
    if (metadata.sites().last() > 0 || !metadata.reads().isEmpty()) {
      return;
    }
    file = path;
    try {
      Archive archive = Archive.open(path);
      earlier = archive;
      byte[] last = archive.get(LAST_SITE);
      if (last == null) {
        throw new IOException("no count of sites");
      }
      metadata.sites().reserve(ByteBuffer.wrap(last).getInt());
    } catch (IOException unusable) {
      close();
      startFilling(path);
    }
  }

  /** Loads what entries need, as {@link Transformer#warmUp} explains. */
  static void rehearse(String name, byte[] bytes, ProgramMetadata scratch) throws IOException {
    CachedClass entry = new CachedClass(scratch.sites());
    ClassRewriter.Rewritten rewritten =
        ClassRewriter.rewrite(new ClassReader(bytes), entry, scratch.reads(), false);
    CachedClass.decode(entry.encode(bytes, rewritten), name, bytes, new SiteTable());
  }

  ClassRewriter.Rewritten rewrite(String name, byte[] bytes, ClassReader reader, boolean isLoaded) {
    ClassRewriter.Rewritten rewritten = find(name, bytes);
    if (rewritten == null) {
      CachedClass entry = new CachedClass(metadata.sites());
      rewritten = ClassRewriter.rewrite(reader, entry, metadata.reads(), isLoaded);
      keep(name, bytes, entry, rewritten);
    }
    return rewritten;
  }

  /**
   * Leaves what was rewritten for the next run, if there was no cache; or removes a damaged one.
   */
  synchronized void publish() {
    try {
      if (isDamaged && file != null) {
        file.delete();
      } else if (filling != null && filling.size() > 0) {
        filling.put(LAST_SITE, ByteBuffer.allocate(Integer.BYTES).putInt(lastSite).array());
        filling.publish();
      }
    } catch (IOException | SecurityException unwritable) {
      // The next run tries again.
    }
    close();
  }

  private ClassRewriter.@Nullable Rewritten find(String name, byte[] bytes) {
    Archive archive = earlier;
    try {
      byte[] entry = archive == null ? null : archive.get(name);
      return entry == null ? null : CachedClass.decode(entry, name, bytes, metadata.sites());
    } catch (IOException damaged) {
      isDamaged = true;
      return null;
    }
  }

  private synchronized void keep(
      String name, byte[] bytes, CachedClass entry, ClassRewriter.Rewritten rewritten) {
    int last = metadata.sites().last();
    if (filling == null
        || rewritten.problem() != null
        || filling.size() > MOST_BYTES
        || last > MOST_SITES) {
      return;
    }
    try {
      lastSite = last;
      filling.put(name, entry.encode(bytes, rewritten));
    } catch (IOException unwritable) {
      close();
    }
  }

  private void startFilling(File path) {
    try {
      filling = new ArchiveWriter(path);
    } catch (IOException unwritable) {
      // The next run tries again.
    }
  }

  private void close() {
    Closeable open = earlier != null ? earlier : filling;
    earlier = null;
    filling = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException ignored) {
      // It is not used again.
    }
  }
}
