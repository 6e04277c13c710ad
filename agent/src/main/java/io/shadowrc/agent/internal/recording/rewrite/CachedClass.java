package io.shadowrc.agent.internal.recording.rewrite;

import io.shadowrc.agent.internal.recording.cache.Archive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What rewriting makes of one class, as an entry of the cache. Only one build ever reads it. */
final class CachedClass implements SiteNumbering {
  private static final int STARTS_A_METHOD = 1;
  private static final int NAMES_A_FIELD = 2;
  private static final int NAMES_AN_OWNER = 4;

  private final SiteTable table;
  private final Map<Integer, CodeSite> sites = new LinkedHashMap<>();

  /** To be given to the rewriter in place of the table, and then encoded. */
  CachedClass(SiteTable table) {
    this.table = table;
  }

  @Override
  public int add(CodeSite site) {
    int number = table.add(site);
    sites.put(number, site);
    return number;
  }

  byte[] encode(byte[] original, ClassRewriter.Rewritten rewritten) throws IOException {
    ByteArrayOutputStream entry = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(entry);
    out.writeLong(fingerprintOf(original));
    out.writeInt(rewritten.lazy().names().size());
    for (String name : rewritten.lazy().names()) {
      out.writeUTF(name);
    }
    encodeSites(out);
    byte[] bytes = rewritten.bytes();
    if (bytes != null) {
      out.write(bytes);
    }
    return entry.toByteArray();
  }

  /** Puts the class's sites in the table. Absent if the entry was made from other bytes. */
  static ClassRewriter.@Nullable Rewritten decode(
      byte[] entry, String className, byte[] original, SiteTable table) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(entry));
    if (in.readLong() != fingerprintOf(original)) {
      return null;
    }
    LazyFields lazy = new LazyFields();
    for (int left = in.readInt(); left > 0; left--) {
      lazy.names().add(in.readUTF());
    }
    decodeSites(in, className, table);
    byte[] bytes = new byte[in.available()];
    in.readFully(bytes);
    return new ClassRewriter.Rewritten(bytes.length == 0 ? null : bytes, null, lazy);
  }

  private void encodeSites(DataOutputStream out) throws IOException {
    out.writeInt(sites.size());
    out.writeUTF(sites.isEmpty() ? "" : sites.values().iterator().next().method().file());
    String method = "";
    String owner = "";
    for (Map.Entry<Integer, CodeSite> numbered : sites.entrySet()) {
      CodeSite site = numbered.getValue();
      CodeSite.FieldName field = site.field();
      boolean startsAMethod = !site.method().name().equals(method);
      boolean namesAnOwner = field != null && !field.owner().equals(owner);
      out.writeInt(numbered.getKey());
      out.writeChar(site.line());
      out.writeByte(
          (startsAMethod ? STARTS_A_METHOD : 0)
              | (field != null ? NAMES_A_FIELD : 0)
              | (namesAnOwner ? NAMES_AN_OWNER : 0));
      if (startsAMethod) {
        method = site.method().name();
        out.writeUTF(method);
      }
      if (field != null) {
        if (namesAnOwner) {
          owner = field.owner();
          out.writeUTF(owner);
        }
        out.writeUTF(field.name());
      }
    }
  }

  private static void decodeSites(DataInputStream in, String className, SiteTable table)
      throws IOException {
    int count = in.readInt();
    CodeSite.Method method = new CodeSite.Method(className, "", in.readUTF());
    String owner = "";
    for (int index = 0; index < count; index++) {
      int number = in.readInt();
      int line = in.readChar();
      int parts = in.readByte();
      if ((parts & STARTS_A_METHOD) != 0) {
        method = new CodeSite.Method(className, in.readUTF(), method.file());
      }
      if ((parts & NAMES_AN_OWNER) != 0) {
        owner = in.readUTF();
      }
      CodeSite.FieldName field =
          (parts & NAMES_A_FIELD) == 0 ? null : new CodeSite.FieldName(owner, in.readUTF());
      table.put(number, new CodeSite(method, line, field));
    }
  }

  private static long fingerprintOf(byte[] original) {
    return (long) Archive.checksumOf(original) << Integer.SIZE | original.length;
  }
}
