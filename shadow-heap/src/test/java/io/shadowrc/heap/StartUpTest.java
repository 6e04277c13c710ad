package io.shadowrc.heap;

import static io.shadowrc.heap.epoch.EventSink.UNKNOWN_SITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.Field;
import io.shadowrc.heap.epoch.Site;
import io.shadowrc.heap.result.Work;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whose work a scan is. Each {@link #link} starts one scan of two visits. */
class StartUpTest {
  private static final String OWN = "shop.Cart";
  private static final String LIST = "java.util.ArrayList";
  private static final String LINKER = "java.lang.invoke.MethodType";

  private final Epoch epoch = new Epoch(Epoch.Holds.INFERRED);
  private int types;
  private int sites;
  private int ids;

  @ParameterizedTest
  @CsvSource({
    // The holder's class, where it was made, where it is written, and whether that is start-up.
    "shop.Cart, shop.Cart, shop.Cart, false",
    "java.util.ArrayList, shop.Cart, java.util.ArrayList, false",
    "shop.Cart, , , true",
    "shop.Cart, , shop.Cart, false",
    "shop.Cart$$Lambda, shop.Cart, , false",
    "java.util.HashMap, java.util.HashMap, jdk.internal.loader.URLClassPath, true",
    "java.lang.invoke.MethodType, java.util.ArrayList, java.util.ArrayList, true",
    "shop.Cart, , java.lang.invoke.VarHandleReferences$FieldInstanceReadWrite, false",
  })
  void goesByTheWriteAndItsHolder(String type, String madeIn, String writtenIn, boolean isStartUp) {
    site(OWN);
    link(type, madeIn, writtenIn);

    assertVisits(isStartUp ? 0 : 2, isStartUp ? 2 : 0);
  }

  @Test
  void theLibraryWorksForTheLinkerUntilTheProgramGoesOn() {
    link(LINKER, LINKER, LINKER);
    link(LIST, LIST, LIST);
    link(OWN, OWN, OWN);
    link(LIST, LIST, LIST);
    link(LIST, LIST, LIST);

    assertVisits(6, 4);
  }

  /** A link is three operations, and the linker's reach is 32. */
  @Test
  void butNotForLong() {
    link(LINKER, LINKER, LINKER);
    for (int left = 100; left > 0; left--) {
      link(LIST, LIST, LIST);
    }

    assertVisits(180, 22);
  }

  @Test
  void eventsWithNoSitesAreAllThePrograms() {
    link(OWN, null, null);

    assertVisits(2, 0);
  }

  /** The target's hold ends at the write, which leaves it shared. */
  private void link(String type, String madeIn, String writtenIn) {
    epoch.declare(CellType.instance(type, List.of(new Field(type, "next")), 16));
    int made = site(madeIn);
    int holder = ++ids;
    int target = ++ids;
    epoch.allocate(holder, types, 0, made);
    epoch.allocate(target, types++, 0, made);
    epoch.store(holder, 0, target, site(writtenIn));
  }

  private int site(String className) {
    if (className == null) {
      return UNKNOWN_SITE;
    }
    epoch.declare(new Site(className, "run", "", 0));
    return ++sites;
  }

  private void assertVisits(long program, long startUp) {
    ShadowHeap heap = new ShadowHeap(Settings.defaults().withCollectors(List.of("jump-stack")));
    heap.accept(epoch);
    Work work = heap.finish().collector("jump-stack").work();

    assertThat(List.of(work.program().visits(), work.startUp().visits(), work.visits()))
        .containsExactly(program, startUp, program + startUp);
  }
}
