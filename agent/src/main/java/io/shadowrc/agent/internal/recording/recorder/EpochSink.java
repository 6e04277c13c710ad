package io.shadowrc.agent.internal.recording.recorder;

import io.shadowrc.heap.epoch.Epoch;
import org.jspecify.annotations.Nullable;

/** Where closed epochs go. Two epochs take turns, so one is written while the other is analysed. */
public interface EpochSink {
  /** An epoch to write in, or nothing if the last one is still in use after a short wait. */
  @Nullable Epoch spare() throws RecordingStopped;

  void accept(Epoch closed);

  /** About how many more bytes it will hold when done with its epoch, and with one like this. */
  long growthFor(long allocations, long weight);
}
