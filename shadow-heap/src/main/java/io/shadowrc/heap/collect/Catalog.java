package io.shadowrc.heap.collect;

import java.util.List;
import java.util.function.Function;

/** Every collector, by name. A new one is a file and a line here. */
public final class Catalog {
  private static final List<Entry> ENTRIES =
      List.of(
          new Entry("rc", "plain reference counting", PlainCounting::new),
          new Entry("jump-stack", "scans for cycles below each deleted pointer", JumpStack::new),
          new Entry("permanent", "scans stop at permanent objects", Permanent::new),
          new Entry("tenured", "scans also stop at much-referenced objects", Tenured::new),
          new Entry("tenured-grey", "scans those too when memory runs out", TenuredGrey::new),
          new Entry("weak-fields", "rc, with the weak fields uncounted", WeakFields::new));

  private static final List<String> DEFAULTS =
      List.of("rc", "jump-stack", "permanent", "tenured", "tenured-grey");

  /** A kind of collector. */
  public static final class Entry {
    private final String name;
    private final String description;
    private final Function<Context, Collector> factory;

    private Entry(String name, String description, Function<Context, Collector> factory) {
      this.name = name;
      this.description = description;
      this.factory = factory;
    }

    public String description() {
      return description;
    }

    Collector create(Context context) {
      return factory.apply(context);
    }
  }

  private Catalog() {}

  public static List<String> names() {
    return ENTRIES.stream().map(entry -> entry.name).toList();
  }

  public static List<String> defaultNames() {
    return DEFAULTS;
  }

  public static Entry entry(String name) {
    for (Entry entry : ENTRIES) {
      if (entry.name.equals(name)) {
        return entry;
      }
    }
    throw new IllegalArgumentException("no collector is named " + name + "; there are " + names());
  }
}
