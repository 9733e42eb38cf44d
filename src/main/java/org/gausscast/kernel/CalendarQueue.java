package org.gausscast.kernel;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The queue for random delays: a calendar queue (Brown, 1988) whose days are so short that hardly
 * any message arrives on the day that it is sent. So a day is only added to until it comes, and is
 * then sorted at once, in linear time. The few others wait in a heap.
 */
final class CalendarQueue implements MessageQueue {
  private static final int DAYS = 1 << 12;

  /** A message is its time's bits, which order as the times do, its ends and its header. */
  private static final int WORDS = 3;

  /** A day's messages fill a chain of blocks. The last word of each says where the next starts. */
  private static final int BLOCK = 64;

  private static final int LINK = BLOCK - 1;
  private static final int NONE = -1;

  private final double daysPerStep;
  private final MessageHeap others = new MessageHeap();

  private long[] blocks = new long[0];
  private int freeBlock = NONE;
  private final int[] firstBlocks = new int[DAYS];

  /** Where each day's next message goes. A day with none points at a link, like a full block. */
  private final int[] ends = new int[DAYS];

  private final BitSet busyDays = new BitSet(DAYS);

  private long today;
  private long[] unsorted = new long[BLOCK];
  private long[] sorted = new long[BLOCK];
  private int[] slots = new int[0];
  private int next;
  private int size;
  private boolean nextIsSorted;

  /** {@code day} is a delay that few messages fall short of. */
  CalendarQueue(double day) {
    daysPerStep = 1 / day;
    Arrays.fill(ends, NONE);
  }

  private long date(double time) {
    return (long) (time * daysPerStep);
  }

  @Override
  public void add(double arrival, long messageEnds, long header) {
    long date = date(arrival);
    if (date <= today || date - today >= DAYS) {
      others.add(arrival, messageEnds, header);
      return;
    }
    int day = (int) date & (DAYS - 1);
    int at = (ends[day] & LINK) == LINK ? extend(day) : ends[day];
    blocks[at] = Double.doubleToRawLongBits(arrival);
    blocks[at + 1] = messageEnds;
    blocks[at + 2] = header;
    ends[day] = at + WORDS;
  }

  private int extend(int day) {
    if (freeBlock == NONE) {
      int before = blocks.length;
      blocks = Arrays.copyOf(blocks, before + (before / BLOCK / 2 + 4) * BLOCK);
      freeFrom(before);
    }
    int block = freeBlock;
    freeBlock = (int) blocks[block + LINK];
    if (ends[day] == NONE) {
      firstBlocks[day] = block;
      busyDays.set(day);
    } else {
      blocks[ends[day]] = block;
    }
    return block;
  }

  private void freeFrom(int start) {
    for (int block = blocks.length - BLOCK; block >= start; block -= BLOCK) {
      free(block);
    }
  }

  private void free(int block) {
    blocks[block + LINK] = freeBlock;
    freeBlock = block;
  }

  /**
   * Of two that tie, the one in the heap was sent after its day was sorted, and so comes second.
   */
  @Override
  public double nextArrival() {
    if (next == size) {
      beginNextDay();
    }
    double first = next < size ? Double.longBitsToDouble(sorted[next]) : Double.POSITIVE_INFINITY;
    nextIsSorted = first <= others.nextArrival();
    return nextIsSorted ? first : others.nextArrival();
  }

  /** Must come straight after {@link #nextArrival}, which finds the message. */
  @Override
  public void deliverNext(Receiver receiver) {
    if (nextIsSorted) {
      int at = next;
      next = at + WORDS;
      receiver.deliver(Double.longBitsToDouble(sorted[at]), sorted[at + 1], sorted[at + 2]);
    } else {
      others.deliverNext(receiver);
    }
  }

  private void beginNextDay() {
    long date = date(others.nextArrival());
    int day = busyDays.nextSetBit((int) today & (DAYS - 1));
    day = day < 0 ? busyDays.nextSetBit(0) : day;
    if (date <= today || (day < 0 && others.nextArrival() == Double.POSITIVE_INFINITY)) {
      return;
    }
    today = day < 0 ? date : Math.min(date, today + ((day - today) & (DAYS - 1)));
    next = 0;
    size = 0;
    // These did not fit the calendar when they were sent, so they were sent before the rest.
    while (others.nextArrival() < Double.POSITIVE_INFINITY && date(others.nextArrival()) == today) {
      others.deliverNext(this::take);
    }
    takeBlocks((int) today & (DAYS - 1));
    sort();
  }

  private void take(double time, long messageEnds, long header) {
    makeRoom();
    unsorted[size++] = Double.doubleToRawLongBits(time);
    unsorted[size++] = messageEnds;
    unsorted[size++] = header;
  }

  private void makeRoom() {
    if (size + BLOCK > unsorted.length) {
      unsorted = Arrays.copyOf(unsorted, size + size / 2 + BLOCK);
    }
  }

  private void takeBlocks(int day) {
    for (int block = firstBlocks[day]; ends[day] != NONE; ) {
      boolean last = (ends[day] & -BLOCK) == block;
      int words = last ? ends[day] - block : LINK;
      makeRoom();
      System.arraycopy(blocks, block, unsorted, size, words);
      size += words;
      int following = (int) blocks[block + LINK];
      free(block);
      block = following;
      ends[day] = last ? NONE : ends[day];
    }
    busyDays.clear(day);
  }

  /**
   * Deals the messages into slots by the time of day, which leaves few out of order. Ties keep
   * theirs.
   */
  private void sort() {
    int count = 2 * (size / WORDS);
    slots = slots.length > count + 1 ? slots : new int[count + count / 2 + 2];
    sorted = sorted.length >= size ? sorted : new long[unsorted.length];
    Arrays.fill(slots, 0, count + 2, 0);
    for (int at = 0; at < size; at += WORDS) {
      slots[slot(at, count) + 1] += WORDS;
    }
    for (int slot = 0, sum = 0; slot <= count; slot++) {
      sum += slots[slot];
      slots[slot] = sum;
    }
    for (int at = 0; at < size; at += WORDS) {
      int slot = slot(at, count);
      int to = slots[slot];
      slots[slot] = to + WORDS;
      sorted[to] = unsorted[at];
      sorted[to + 1] = unsorted[at + 1];
      sorted[to + 2] = unsorted[at + 2];
    }
    if (!finishByInsertion()) {
      for (int at = 0; at < size; at += WORDS) {
        others.add(Double.longBitsToDouble(unsorted[at]), unsorted[at + 1], unsorted[at + 2]);
      }
      size = 0;
    }
  }

  private int slot(int at, int count) {
    return Math.min(
        count,
        (int) ((Double.longBitsToDouble(unsorted[at]) * daysPerStep - (double) today) * count));
  }

  /** Gives up if the times are so bunched that it would not be linear. */
  private boolean finishByInsertion() {
    long effort = 8L * size;
    for (int at = WORDS; at < size && effort > 0; at += WORDS) {
      for (int to = at; to > 0 && sorted[to] < sorted[to - WORDS]; to -= WORDS, effort--) {
        for (int word = to; word < to + WORDS; word++) {
          long moved = sorted[word];
          sorted[word] = sorted[word - WORDS];
          sorted[word - WORDS] = moved;
        }
      }
    }
    return effort > 0;
  }

  @Override
  public void clear() {
    // Only a trial that was cut short leaves messages behind.
    if (!busyDays.isEmpty()) {
      busyDays.clear();
      Arrays.fill(ends, NONE);
      freeBlock = NONE;
      freeFrom(0);
    }
    others.clear();
    today = 0;
    next = 0;
    size = 0;
  }
}
