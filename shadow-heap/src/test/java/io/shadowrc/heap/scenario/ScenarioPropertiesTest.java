package io.shadowrc.heap.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shadowrc.heap.Settings;
import io.shadowrc.heap.ShadowHeap;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.text.BadFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class ScenarioPropertiesTest {
  private Path file;

  @BeforeProperty
  void createFile() throws IOException {
    file = Files.createTempFile("scenario", ".txt");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(file);
  }

  @Property(seed = "1")
  void anyBytesEndInAResultOrOneLine(@ForAll byte[] bytes) throws IOException {
    assertResultOrOneLine(bytes);
  }

  @Property(seed = "2", tries = 2000)
  void anyWordsEndInAResultOrOneLine(@ForAll("lines") List<String> lines) throws IOException {
    assertResultOrOneLine(("new a T\nnew b T\n" + String.join("\n", lines)).getBytes(UTF_8));
  }

  @Property(seed = "3", tries = 500)
  void knowsTheDeadAsATraceAtEveryLineDoes(
      @ForAll long seed, @ForAll @IntRange(max = 400) int length) throws Exception {
    Random random = new Random(seed);
    Model model = new Model();
    for (int line = 0; line < length; line++) {
      model.step(random);
    }
    List<String> dead = new ArrayList<>(model.names);
    dead.removeAll(model.alive());

    Epoch epoch = Scenario.read(Files.write(file, model.lines));
    ShadowHeap heap = new ShadowHeap(Settings.defaults());
    heap.accept(epoch);
    assertThat(epoch.deadCount()).isEqualTo(dead.size());
    if (!dead.isEmpty()) {
      assertThat(heap.finish().collector("jump-stack").names().reclaimed())
          .containsExactlyInAnyOrderElementsOf(dead);
      String name = dead.get(random.nextInt(dead.size()));
      model.lines.add("set root late " + name);
      assertThatThrownBy(() -> Scenario.read(Files.write(file, model.lines)))
          .hasMessageContaining(":" + model.lines.size() + ": '" + name + "' is dead");
    }
  }

  @Provide
  Arbitrary<List<String>> lines() {
    Arbitrary<String> operand =
        Arbitraries.frequencyOf(
            Tuple.of(9, Arbitraries.of("a", "b", "c", "root", "NULL", "permanent", "#")),
            Tuple.of(1, Arbitraries.strings().ofMaxLength(4)));
    return Arbitraries.of("new", "SET", "hold", "drop", "collect", "")
        .flatMap(
            first -> operand.list().ofMaxSize(4).map(rest -> first + " " + String.join(" ", rest)))
        .list()
        .ofMaxSize(4);
  }

  private void assertResultOrOneLine(byte[] bytes) throws IOException {
    try {
      Epoch epoch = Scenario.read(Files.write(file, bytes));
      ShadowHeap heap = new ShadowHeap(Settings.defaults());
      heap.accept(epoch);
      assertThat(heap.finish().jvm().tracked().objects()).isEqualTo(epoch.names().size());
    } catch (BadFileException e) {
      assertThat(e.getMessage()).startsWith(file + ":").matches("\\P{Cc}+:\\d+: \\P{Cc}+");
    }
  }

  /** Writes a valid scenario, tracing the whole heap to learn what it may use. */
  private static final class Model {
    final List<String> lines = new ArrayList<>();
    final List<String> names = new ArrayList<>();
    final List<String> holds = new ArrayList<>();
    final Map<String, String> slots = new HashMap<>();

    void step(Random random) {
      List<String> alive = alive();
      int choice = alive.isEmpty() ? 0 : random.nextInt(12);
      if (choice < 2) {
        String name = "n" + names.size();
        names.add(name);
        holds.add(name);
        lines.add("new " + name + " T");
        return;
      }
      String any = alive.get(random.nextInt(alive.size()));
      if (choice == 2) {
        holds.add(any);
        lines.add("hold " + any);
      } else if (choice < 7 && holds.size() > 1) {
        lines.add("drop " + holds.remove(random.nextInt(holds.size())));
      } else {
        String holder = random.nextInt(8) == 0 ? "root" : alive.get(random.nextInt(alive.size()));
        String slot = holder + " " + random.nextInt(3);
        slots.put(slot, random.nextInt(10) == 0 ? "null" : any);
        lines.add("set " + slot + " " + slots.get(slot));
      }
    }

    List<String> alive() {
      Set<String> seen = new LinkedHashSet<>();
      List<String> pending = new ArrayList<>(holds);
      pending.add("root");
      while (!pending.isEmpty()) {
        String name = pending.remove(pending.size() - 1);
        if (seen.add(name)) {
          for (int slot = 0; slot < 3; slot++) {
            pending.add(slots.getOrDefault(name + " " + slot, "null"));
          }
        }
      }
      seen.removeAll(Set.of("root", "null"));
      return new ArrayList<>(seen);
    }
  }
}
