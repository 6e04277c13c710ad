package io.shadowrc.agent.internal.recording.recorder;

/** How much memory the agent may use, and what follows from that. */
public final class Budget {
  /** An event in two epochs and as an operation, and its share of the object that it names. */
  private static final int BYTES_PER_EVENT = 200;

  private static final int BYTES_PER_LIVE_OBJECT = 160;

  /** A live object, the events that adopt it, and room to go on recording. */
  private static final int BYTES_TO_READ_AN_OBJECT = 360;

  /** What a lean agent plans to hold, however large the heap, while few objects are live. */
  private static final long LEAN_BYTES = 128 << 20;

  /** How many times the live objects' bytes it plans to hold once they are many. */
  private static final int LEAN_GROWTH = 4;

  private static final int BACKLOG_BYTES_PER_EVENT = 48;

  /** -Xmx32m, less the survivor space that some collectors leave out of the maximum. */
  private static final long SMALLEST_HEAP = 28 << 20;

  /** Enough to watch the JDK's own start-up. */
  private static final long SMALLEST_DEFAULT = 24 << 20;

  private static final long MIN_EPOCH = 20_000;
  private static final long FIRST_EPOCH = 400_000;
  private static final long USUAL_EPOCH = 660_000;

  /** For a user who gives the agent a budget, and so prefers fewer collections. */
  private static final long LARGE_EPOCH = 3_000_000;

  /** A verdict costs as much as the live heap, so this keeps verdicts a fixed share of the time. */
  private static final int EVENTS_PER_LIVE_OBJECT = 3;

  private final long heap = Runtime.getRuntime().maxMemory();
  private final long bytes;
  private final boolean isLean;
  private final long usualEpoch;

  /**
   * {@code bytes} is 0 for the default, which is half of all but the smallest heaps. A lean agent
   * prefers more epochs and collections to more memory, so that what it holds does not follow the
   * size of the heap.
   */
  public Budget(long bytes, boolean isLean) {
    this.isLean = isLean;
    this.usualEpoch = bytes > 0 ? LARGE_EPOCH : USUAL_EPOCH;
    this.bytes = bytes > 0 ? bytes : Math.max(SMALLEST_DEFAULT, heap / 2);
  }

  public long heap() {
    return heap;
  }

  public long bytes() {
    return bytes;
  }

  /** The most that unread events may keep alive. */
  public long backlog() {
    return Math.min(4 << 20, forBuffers());
  }

  /** The size from which an array waits for the logs to let go of their garbage. */
  public long largeArray() {
    return heap / 64;
  }

  /** The most that new objects may keep alive after an attach. */
  public long rechecks() {
    return Math.min(32 << 20, forBuffers());
  }

  /** Whether so many objects await a verdict that the JVM's own collections are not enough. */
  boolean isCrowdedBy(long trackedObjects, long liveObjects) {
    return trackedObjects * BYTES_PER_LIVE_OBJECT > planned(liveObjects) / 2;
  }

  /** What it takes to read so many existing objects. */
  long toRead(long objects) {
    return objects * BYTES_TO_READ_AN_OBJECT;
  }

  /** How many events may still come between the decision to close an epoch and its end. */
  long eventsToClose() {
    return 2 * backlog() / BACKLOG_BYTES_PER_EVENT;
  }

  /** How many events are worth another epoch. */
  long eventsToGoOn() {
    return eventsToClose() + MIN_EPOCH / 2;
  }

  /** How many events make an epoch. Of the survivors, only the live have had a full verdict. */
  long epochWeight(long survivors, long liveObjects) {
    long room = planned(liveObjects) - survivors * BYTES_PER_LIVE_OBJECT;
    long wanted = Math.max(usualEpoch, EVENTS_PER_LIVE_OBJECT * survivors);
    return Math.max(MIN_EPOCH, Math.min(wanted, room / 2 / BYTES_PER_EVENT));
  }

  /** The first is short, so that the analysis's code is compiled before it has much to do. */
  long firstEpochWeight(long liveObjects) {
    return Math.min(
        epochWeight(liveObjects, liveObjects),
        Math.max(FIRST_EPOCH, EVENTS_PER_LIVE_OBJECT * liveObjects));
  }

  /** Whether the agent's start alone might exhaust the heap. */
  public boolean heapIsTooSmall() {
    return heap < SMALLEST_HEAP;
  }

  /** Whether to collect now and see how much of the heap is really in use. */
  boolean heapLooksFull(long bytesWanted, long stillToClaim) {
    long expected = used() + stillToClaim;
    return bytesWanted > 0 ? exceedsShare(expected, bytesWanted) : expected > heap / 5 * 4;
  }

  boolean heapIsFull(long bytesWanted) {
    return exceedsShare(used(), bytesWanted);
  }

  /** What the agent may add to the heap as it is now, garbage and all. */
  long roomInHeap() {
    return Math.max(0, share() - used());
  }

  static long used() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory();
  }

  private long forBuffers() {
    return (isLean ? planned(0) : Math.min(bytes, heap)) / 32;
  }

  /** The bytes that epochs are sized for. */
  private long planned(long liveObjects) {
    long lean = Math.max(LEAN_BYTES, LEAN_GROWTH * liveObjects * BYTES_PER_LIVE_OBJECT);
    return Math.min(Math.min(bytes, heap / 2), isLean ? lean : Long.MAX_VALUE);
  }

  private boolean exceedsShare(long used, long bytesWanted) {
    return used + roomFor(bytesWanted) > share();
  }

  /** Two thirds, for that is all the old generation of the serial and parallel collectors has. */
  private long share() {
    return heap / 3 * 2;
  }

  /** Twice the size: a large array must be in one piece, and may need a shadow of its own. */
  private static long roomFor(long bytesWanted) {
    return 2 * bytesWanted;
  }
}
