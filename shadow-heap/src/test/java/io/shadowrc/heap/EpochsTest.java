package io.shadowrc.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.shadowrc.heap.epoch.CellType;
import io.shadowrc.heap.epoch.Epoch;
import io.shadowrc.heap.epoch.Field;
import io.shadowrc.heap.result.Amount;
import io.shadowrc.heap.result.Fidelity;
import io.shadowrc.heap.result.Result;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Epochs that need the audit's repairs, and epochs that make no sense. */
class EpochsTest {
  @Test
  void theAuditAddsAMissedPointer() {
    Result result =
        run(
            Epoch.Holds.INFERRED,
            epoch -> {
              epoch.store(1, 0, 2, 0);
              epoch.observe(1, 0, 2);
              epoch.observe(2, 0, 1);
              epoch.markDead(1);
              epoch.markDead(2);
            });
    assertThat(result.fidelity()).isEqualTo(new Fidelity(2, Map.of("Node", 1L), 0));
    assertThat(result.collector("rc").total().leaked()).isEqualTo(new Amount(2, 32));
  }

  @Test
  void aPointerToAFreedObjectIsCutAndOnlyASoftOneIsNoRepair() {
    for (int slot = 0; slot < 2; slot++) {
      int chosen = slot;
      Result result =
          run(
              Epoch.Holds.INFERRED,
              epoch -> {
                epoch.store(1, chosen, 2, 0);
                epoch.markDead(2);
              });
      assertThat(result.fidelity().diedWhileReachable()).isEqualTo(1 - slot);
      assertThat(result.fidelity().edgesRepaired()).isEqualTo(1 - slot);
      assertThat(result.collector("rc").total().reclaimed()).isEqualTo(new Amount(1, 16));
    }
  }

  @Test
  void badEventsAreRefusedWithTheirCause() {
    refuses(epoch -> epoch.allocate(1, 0, 0, 0), "cannot allocate id 1");
    refuses(epoch -> epoch.allocate(-1, 0, 0, 0), "cannot allocate id -1");
    refuses(epoch -> epoch.allocate(3, 0, -1, 0), "length -1");
    refuses(epoch -> epoch.allocate(3, 7, 0, 0), "type 7");
    refuses(epoch -> epoch.allocate(3, 0, 0, 7), "site 7");
    refuses(epoch -> epoch.store(1, 0, 9, 0), "no object has the id 9");
    refuses(epoch -> epoch.store(1, 2, 2, 0), "Node has no slots 2 to 2");
    refuses(epoch -> epoch.copy(1, 1, 2, 0, 2, 0), "Node has no slots 1 to 2");
  }

  @Test
  void badVerdictsAndHoldsAreRefusedWithTheirCause() {
    refuses(epoch -> epoch.markDead(9), "no object has the id 9");
    refuses(epoch -> epoch.markDead(1), "marked dead but is still held");
    refuses(epoch -> List.of(1, 1).forEach(epoch::drop), "no hold to drop");

    ShadowHeap heap = new ShadowHeap(Settings.defaults());
    heap.accept(new Epoch(Epoch.Holds.STATED));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> heap.accept(new Epoch(Epoch.Holds.INFERRED)))
        .withMessageContaining("cannot mix");
  }

  @Test
  void badSettingsAreRefused() {
    Settings settings = Settings.defaults();
    assertThatIllegalArgumentException().isThrownBy(() -> settings.withCollectors(List.of("x")));
    assertThatIllegalArgumentException().isThrownBy(() -> settings.withBits(32));
    assertThatIllegalArgumentException().isThrownBy(() -> settings.withTenureAge(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> settings.withGroups(List.of("a.B+")));
    assertThatIllegalArgumentException().isThrownBy(() -> settings.withCollector("rc", c -> null));
  }

  private static void refuses(Consumer<Epoch> events, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(Epoch.Holds.STATED, events))
        .withMessageContaining(cause);
  }

  /** Objects 1 and 2 have a strong slot and then a soft one. */
  private static Result run(Epoch.Holds holds, Consumer<Epoch> events) {
    Epoch epoch = new Epoch(holds);
    Field soft = new Field("Node", "referent", Set.of(Field.Trait.SOFT));
    epoch.declare(CellType.instance("Node", List.of(new Field("Node", "next"), soft), 16));
    epoch.allocate(1, 0, 0, 0);
    epoch.allocate(2, 0, 0, 0);
    events.accept(epoch);
    ShadowHeap heap = new ShadowHeap(Settings.defaults());
    heap.accept(epoch);
    return heap.finish();
  }
}
