package io.shadowrc.heap.oracle;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Field;
import java.util.Arrays;
import java.util.List;

/** The classes of random programs. */
public enum Shape {
  LINK(instance("a.Link", "next")),
  PAIR(instance("a.Pair", "left", "right")),
  TRIPLE(instance("b.Triple", "x", "y", "z")),
  BOX(instance("c.Box", "first", "second")),
  LEAF(instance("b.Leaf")),
  ARRAY(new CellType("[Ljava.lang.Object;", CellType.Kind.REFERENCE_ARRAY, List.of(), 16, 4)),
  STATICS(CellType.root("a.Main", List.of(new Field("a.Main", "p"), new Field("a.Main", "q"))));

  @SuppressWarnings("ImmutableEnumChecker") // CellType copies its list.
  private final CellType type;

  Shape(CellType type) {
    this.type = type;
  }

  /** Its type id, if all are declared in order. */
  @SuppressWarnings("EnumOrdinal")
  public int id() {
    return ordinal();
  }

  public CellType type() {
    return type;
  }

  private static CellType instance(String name, String... fields) {
    return CellType.instance(
        name,
        Arrays.stream(fields).map(field -> new Field(name, field)).toList(),
        16 + 8 * fields.length);
  }
}
