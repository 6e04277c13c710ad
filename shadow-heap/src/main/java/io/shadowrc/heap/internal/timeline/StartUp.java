package io.shadowrc.heap.internal.timeline;

import static io.shadowrc.heap.epoch.EventSink.UNKNOWN_SITE;

import io.shadowrc.heap.internal.graph.Graph;
import io.shadowrc.heap.internal.graph.Symbols;
import io.shadowrc.heap.internal.naming.ClassNames;
import io.shadowrc.heap.internal.primitives.Bits;
import java.util.List;

/**
 * Finds the operations of an epoch that are the JVM's start-up and not the program's: those that
 * take in older objects, and those that load and link classes. The JVM links lazily, all through a
 * run, so no moment divides the two.
 */
public final class StartUp {
  private static final List<String> OF_THE_JVM =
      List.of(
          "java.lang.Class",
          "java.lang.Module",
          "java.lang.ThreadGroup",
          "java.lang.invoke.",
          "java.lang.module.",
          "jdk.internal.loader.",
          "jdk.internal.module.",
          "jdk.internal.ref.",
          "jdk.internal.org.objectweb.asm.",
          "jdk.internal.classfile.",
          "sun.invoke.",
          "sun.instrument.",
          "sun.launcher.");

  /** These lie among the above, but do the bidding of any caller. */
  private static final List<String> ON_BEHALF_OF_OTHERS =
      List.of(
          "java.lang.ClassCastException",
          "java.lang.ClassValue",
          "java.lang.invoke.VarHandle",
          "java.lang.invoke.DirectMethodHandle$Holder");

  /**
   * Events have no stacks, so the JDK's other code is taken to work for the JVM for so many
   * operations after the JVM's own, unless the program's code comes between.
   */
  private static final int REACH = 32;

  private final Graph graph;
  private final Symbols symbols;
  private final Bits sitesOfTheJvm = new Bits();
  private final Bits sitesOfThePlatform = new Bits();
  private final Bits originsWithItsClasses = new Bits();
  private final Bits operations = new Bits();
  private int sitesKnown;
  private int originsKnown;
  private int count;

  StartUp(Graph graph) {
    this.graph = graph;
    this.symbols = graph.symbols();
  }

  public boolean includes(int operation) {
    return count > 0 && operations.contains(operation);
  }

  public int count() {
    return count;
  }

  void find(Operations all) {
    count = 0;
    // With no sites at all, that one is unknown says nothing.
    if (symbols.siteCount() == 1) {
      return;
    }
    learnNewSymbols();
    operations.reserve(all.size());
    operations.clear();
    int last = -1;
    for (int index = 0; index < all.size(); index++) {
      if (all.holder(index) == Graph.NULL) {
        continue;
      }
      int origin = graph.origin(all.holder(index));
      int site = all.site(index) == UNKNOWN_SITE ? symbols.siteIdOf(origin) : all.site(index);
      if (site == UNKNOWN_SITE) {
        last = Math.max(last, index);
      } else if (sitesOfTheJvm.contains(site) || originsWithItsClasses.contains(origin)) {
        last = index + REACH;
      } else if (!sitesOfThePlatform.contains(site)) {
        last = -1;
      }
      if (index <= last) {
        operations.add(index);
        count++;
      }
    }
  }

  long footprint() {
    return operations.footprint();
  }

  private void learnNewSymbols() {
    sitesOfTheJvm.reserve(symbols.siteCount());
    sitesOfThePlatform.reserve(symbols.siteCount());
    for (; sitesKnown < symbols.siteCount(); sitesKnown++) {
      String className = symbols.site(sitesKnown).className();
      if (isTheJvms(className)) {
        sitesOfTheJvm.add(sitesKnown);
      } else if (ClassNames.isPlatform(className)) {
        sitesOfThePlatform.add(sitesKnown);
      }
    }
    originsWithItsClasses.reserve(symbols.originCount());
    for (; originsKnown < symbols.originCount(); originsKnown++) {
      String name = symbols.typeOf(originsKnown).name();
      if (isTheJvms(name.startsWith("[") ? name.substring(name.indexOf('L') + 1) : name)) {
        originsWithItsClasses.add(originsKnown);
      }
    }
  }

  private static boolean isTheJvms(String className) {
    return OF_THE_JVM.stream().anyMatch(className::startsWith)
        && ON_BEHALF_OF_OTHERS.stream().noneMatch(className::startsWith);
  }
}
