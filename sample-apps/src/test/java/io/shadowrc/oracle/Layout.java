package io.shadowrc.oracle;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shark.HeapObject.HeapClass;
import shark.PrimitiveType;

/** Where the counted references lie among the field values of an instance, in a 64-bit dump. */
record Layout(String className, List<Integer> offsets) {
  static Layout of(HeapClass type) {
    List<Integer> offsets = new ArrayList<>();
    boolean soft = false;
    int offset = 0;
    for (HeapClass owner : DumpReader.each(type.getClassHierarchy())) {
      soft |= owner.getName().equals("java.lang.ref.SoftReference");
      for (var field : owner.readRecordFields()) {
        if (field.getType() != PrimitiveType.REFERENCE_HPROF_TYPE) {
          offset += PrimitiveType.Companion.getByteSizeByHprofType().get(field.getType());
          continue;
        }
        String name = owner.getName() + "." + owner.instanceFieldName(field);
        if (soft || !name.equals("java.lang.ref.Reference.referent")) {
          offsets.add(offset);
        }
        offset += Long.BYTES;
      }
    }
    return new Layout(type.getName(), offsets);
  }

  long[] edges(byte[] fieldValues) {
    ByteBuffer values = ByteBuffer.wrap(fieldValues);
    long[] ids = new long[offsets.size()];
    Arrays.setAll(ids, i -> values.getLong(offsets.get(i)));
    return ids;
  }
}
