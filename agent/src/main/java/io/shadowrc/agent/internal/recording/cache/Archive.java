package io.shadowrc.agent.internal.recording.cache;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Named entries in one file, each read only when it is asked for and checked before it is given.
 * The file is the entries, then their index, and last the place and checksum of the index.
 */
public final class Archive implements Closeable {
  static final int TRAILER_BYTES = 3 * Integer.BYTES;

  record Extent(int offset, int length, int checksum) {}

  private final RandomAccessFile file;
  private final Map<String, Extent> index = new HashMap<>();

  private Archive(RandomAccessFile file) {
    this.file = file;
  }

  /** Throws if the file is missing, or its index is damaged. */
  public static Archive open(File path) throws IOException {
    Archive archive = new Archive(new RandomAccessFile(path, "r"));
    try {
      archive.readIndex();
    } catch (IOException damaged) {
      archive.close();
      throw damaged;
    }
    return archive;
  }

  /** Absent if there is no such entry. Throws if it is damaged. */
  public synchronized byte @Nullable [] get(String name) throws IOException {
    Extent extent = index.get(name);
    return extent == null ? null : read(extent);
  }

  @Override
  public synchronized void close() throws IOException {
    index.clear();
    file.close();
  }

  public static int checksumOf(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }

  private void readIndex() throws IOException {
    file.seek(file.length() - TRAILER_BYTES);
    byte[] bytes = read(new Extent(file.readInt(), file.readInt(), file.readInt()));
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    while (in.available() > 0) {
      index.put(in.readUTF(), new Extent(in.readInt(), in.readInt(), in.readInt()));
    }
  }

  private byte[] read(Extent extent) throws IOException {
    if (extent.length() < 0 || extent.length() > ArchiveWriter.LONGEST_ENTRY) {
      throw new IOException("an entry of " + extent.length() + " bytes");
    }
    byte[] bytes = new byte[extent.length()];
    file.seek(extent.offset());
    file.readFully(bytes);
    if (checksumOf(bytes) != extent.checksum()) {
      throw new IOException("a wrong checksum");
    }
    return bytes;
  }
}
