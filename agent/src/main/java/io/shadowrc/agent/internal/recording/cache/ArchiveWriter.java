package io.shadowrc.agent.internal.recording.cache;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;

/**
 * Makes an {@link Archive}. The entries wait in a file that has no name, so they take none of the
 * program's heap, and a JVM that is killed leaves nothing behind.
 */
public final class ArchiveWriter implements Closeable {
  static final int LONGEST_ENTRY = 1 << 20;

  private final File path;
  private final File temporary;
  private final RandomAccessFile entries;
  private final ByteArrayOutputStream index = new ByteArrayOutputStream();
  private int size;

  public ArchiveWriter(File path) throws IOException {
    this.path = path;
    this.temporary = new File(path.getPath().concat(".").concat(Long.toString(System.nanoTime())));
    if (!temporary.createNewFile()) {
      throw new IOException("another JVM has this name");
    }
    try {
      this.entries = new RandomAccessFile(temporary, "rw");
    } finally {
      temporary.delete();
    }
  }

  /** The bytes of the entries so far. */
  public synchronized int size() {
    return size;
  }

  /** An entry that is too long is left out. */
  public synchronized void put(String name, byte[] bytes) throws IOException {
    if (bytes.length <= LONGEST_ENTRY) {
      DataOutputStream out = new DataOutputStream(index);
      out.writeUTF(name);
      append(bytes, out);
    }
  }

  /** Puts the file in its place in one step, so that no other JVM ever sees a part of it. */
  public synchronized void publish() throws IOException {
    append(index.toByteArray(), entries);
    if (!temporary.createNewFile()) {
      return;
    }
    try {
      try (OutputStream out = new FileOutputStream(temporary)) {
        entries.seek(0);
        byte[] buffer = new byte[1 << 16];
        for (int count = entries.read(buffer); count > 0; count = entries.read(buffer)) {
          out.write(buffer, 0, count);
        }
      }
      temporary.renameTo(path);
    } finally {
      temporary.delete();
    }
    CacheDirectory.deleteOldFilesBeside(path);
  }

  @Override
  public synchronized void close() throws IOException {
    entries.close();
  }

  private void append(byte[] bytes, DataOutput extent) throws IOException {
    entries.write(bytes);
    extent.writeInt(size);
    extent.writeInt(bytes.length);
    extent.writeInt(Archive.checksumOf(bytes));
    size += bytes.length;
  }
}
