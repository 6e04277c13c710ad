package io.shadowrc.oracle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import kotlin.sequences.Sequence;
import kotlin.sequences.SequencesKt;
import shark.ByteArraySourceProvider;
import shark.CloseableHeapGraph;
import shark.GcRoot;
import shark.HeapField;
import shark.HeapGraph;
import shark.HeapObject;
import shark.HeapObject.HeapClass;
import shark.HeapObject.HeapInstance;
import shark.HeapObject.HeapObjectArray;
import shark.HeapObject.HeapPrimitiveArray;
import shark.HprofHeapGraph;
import shark.HprofRecordTag;

/**
 * Reads a heap dump by the shadow heap's rules. A weak or phantom referent is no edge, and a soft
 * one is. An object keeps its class alive and a class its statics, but neither is an edge.
 *
 * <p>A dump omits the instance fields of {@code Class} objects, so what only those hold, such as
 * reflection caches, looks dead here.
 */
final class DumpReader {
  private static final Map<String, String> PRIMITIVES =
      Map.of(
          "boolean", "Z", "byte", "B", "char", "C", "short", "S", "int", "I", "long", "J", "float",
          "F", "double", "D");

  private final HeapGraph graph;
  private final DumpedHeap heap;
  private final long[] sortedIds;
  private final Map<Long, Layout> layouts = new HashMap<>();
  private final Map<String, String> classNames = new HashMap<>();

  private DumpReader(HeapGraph graph) {
    this.graph = graph;
    LongStream.Builder ids = LongStream.builder();
    each(graph.getObjects()).forEach(object -> ids.add(object.getObjectId()));
    sortedIds = ids.build().sorted().toArray();
    heap = new DumpedHeap(sortedIds.length);
  }

  static DumpedHeap read(Path dump) throws IOException {
    // From a file, Shark would make a system call for each object.
    var bytes = new ByteArraySourceProvider(Files.readAllBytes(dump));
    EnumSet<HprofRecordTag> everyRoot = HprofRecordTag.Companion.getRootTags();
    try (CloseableHeapGraph graph =
        HprofHeapGraph.Companion.openHeapGraph(bytes, null, everyRoot)) {
      return new DumpReader(graph).readAll();
    }
  }

  private DumpedHeap readAll() {
    for (int root : numbersOf(graph.getGcRoots().stream().mapToLong(GcRoot::getId).toArray())) {
      heap.addRoot(root);
    }
    for (HeapObject object : each(graph.getObjects())) {
      if (object instanceof HeapClass type) {
        readClass(type);
      } else if (object instanceof HeapInstance instance) {
        readInstance(instance);
      } else if (object instanceof HeapObjectArray array) {
        long[] elements = array.readRecord().getElementIds();
        define(array, array.getArrayClassName(), elements, array.getArrayClassId());
      } else if (object instanceof HeapPrimitiveArray array) {
        define(array, array.getArrayClassName(), new long[0]);
      }
    }
    return heap;
  }

  private void readClass(HeapClass type) {
    long loader = type.readRecord().getClassLoaderId();
    LongStream.Builder statics = LongStream.builder();
    for (HeapField field : each(type.readStaticFields())) {
      if (field.getValue().isNonNullReference()) {
        statics.add(field.getValue().getAsObjectId());
      }
    }
    define(type, "java.lang.Class", new long[] {loader}, statics.build().toArray());
    // A loader lists neither its hidden classes nor its array classes, so those count as roots.
    if (loader == 0 || type.isArrayClass() || type.getName().contains("+0x")) {
      heap.addRoot(numberOf(type.getObjectId()));
    }
  }

  private void readInstance(HeapInstance instance) {
    long type = instance.getInstanceClassId();
    Layout layout = layouts.computeIfAbsent(type, unused -> Layout.of(instance.getInstanceClass()));
    long[] edges = layout.edges(instance.readRecord().getFieldValues());
    define(instance, layout.className(), edges, type);
  }

  private void define(HeapObject object, String type, long[] edges, long... alsoKeptAlive) {
    heap.define(
        numberOf(object.getObjectId()),
        classNames.computeIfAbsent(type, DumpReader::asClassGetName),
        numbersOf(edges),
        numbersOf(alsoKeptAlive));
  }

  /** Skips null, and ids that the dump has no record for. */
  private int[] numbersOf(long[] ids) {
    int[] numbers = new int[ids.length];
    int found = 0;
    for (long id : ids) {
      int number = id == 0 ? -1 : numberOf(id);
      if (number >= 0) {
        numbers[found++] = number;
      }
    }
    return Arrays.copyOf(numbers, found);
  }

  private int numberOf(long id) {
    return Arrays.binarySearch(sortedIds, id);
  }

  /** Shark writes {@code int[]} where {@link Class#getName} writes {@code [I}. */
  private static String asClassGetName(String name) {
    String element = name.replace("[]", "");
    int dimensions = (name.length() - element.length()) / 2;
    return dimensions == 0
        ? name.replace("+0x", "/0x")
        : "[".repeat(dimensions) + PRIMITIVES.getOrDefault(element, "L" + element + ";");
  }

  static <T> Iterable<T> each(Sequence<? extends T> sequence) {
    return SequencesKt.asIterable(sequence);
  }
}
