package example;

import static org.assertj.core.api.Assertions.assertThat;

import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.EventSink;
import io.shadowrc.heap.epoch.Field;
import io.shadowrc.heap.oracle.Program;
import io.shadowrc.heap.oracle.Recording;
import io.shadowrc.heap.result.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The code in docs/library.md, from outside the library's packages. */
class LibraryDocsTest {
  @Test
  void aRingLeaksUnderPlainCounting() {
    Epoch epoch = new Epoch(Epoch.Holds.INFERRED);
    epoch.declare(CellType.instance("Node", List.of(new Field("Node", "next")), 16)); // type 0
    epoch.allocate(1, 0, 0, EventSink.UNKNOWN_SITE); // id, type, array length, site
    epoch.allocate(2, 0, 0, EventSink.UNKNOWN_SITE);
    epoch.store(1, 0, 2, EventSink.UNKNOWN_SITE); // holder, slot, target, site
    epoch.store(2, 0, 1, EventSink.UNKNOWN_SITE);
    epoch.markDead(1);
    epoch.markDead(2);

    ShadowHeap heap = new ShadowHeap(Settings.defaults());
    heap.accept(epoch);
    Result result = heap.finish();

    assertThat(result.collector("rc").total().leaked().objects()).isEqualTo(2);
    assertThat(result.collector("jump-stack").total().reclaimed().objects()).isEqualTo(2);
  }

  @Property(seed = "5", tries = 200)
  void lazyFreeingEndsAsPlainCountingDoes(@ForAll long seed, @ForAll Epoch.Holds holds) {
    Settings settings = Settings.defaults().withCollector("lazy-freeing", LazyFreeing::new);
    ShadowHeap heap = new ShadowHeap(settings.withCapacity(Math.floorMod(seed, 9)));
    Recording.of(new Program(seed), holds, seed).forEach(heap::accept);
    Result result = heap.finish();

    assertThat(result.collector("lazy-freeing"))
        .usingRecursiveComparison()
        .comparingOnlyFields("origins", "awaiting", "freedEarly", "work")
        .isEqualTo(result.collector("rc"));
  }

  @Test
  void theDocsShowOnlyCodeThatIsCompiledHere() throws IOException {
    String sources =
        Files.readString(Path.of("src/test/java/example/LazyFreeing.java"))
            + Files.readString(Path.of("src/test/java/example/LibraryDocsTest.java"));
    List<String> blocks =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(Files.readString(Path.of("../docs/library.md")))
            .results()
            .map(block -> block.group(1))
            .toList();

    assertThat(blocks)
        .hasSize(3)
        .allSatisfy(block -> assertThat(sources).containsIgnoringWhitespaces(block));
  }
}
