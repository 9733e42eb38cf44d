package org.gausscast.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * The queue for a constant delay behind queues, where many messages share each time of arrival. It
 * keeps a bucket for each such instant, and only the buckets in a binary heap.
 */
final class TimeBucketQueue implements MessageQueue {
  /** The words that all the buckets together may keep beyond their need: 4 MB. */
  private static final int SPARE_WORDS = 1 << 19;

  private final ArrayDeque<MessageBucket> spare = new ArrayDeque<>();
  private MessageBucket[] heap = new MessageBucket[0];

  /** The bits of their times, which order as the times do. Sifting then reads no bucket. */
  private long[] times = new long[0];

  private int heapSize;
  private long opened;

  /**
   * The latest bucket opened for each hash of a time. One that is pushed out gets no more messages:
   * a second with the same time is opened, and comes after it.
   */
  private MessageBucket[] recent = new MessageBucket[0];

  private int hashShift;

  TimeBucketQueue() {
    grow();
  }

  @Override
  public void add(double arrival, long ends, long header) {
    MessageBucket bucket = recent[hash(arrival)];
    (bucket.arrival == arrival ? bucket : open(arrival)).add(ends, header);
  }

  private int hash(double time) {
    return (int) ((Double.doubleToRawLongBits(time) * 0x9E3779B97F4A7C15L) >>> hashShift);
  }

  private MessageBucket open(double time) {
    if (heapSize == heap.length) {
      grow();
    }
    MessageBucket bucket = spare.isEmpty() ? new MessageBucket() : spare.pop();
    bucket.arrival = time;
    bucket.sequence = opened++;
    recent[hash(time)] = bucket;

    long bits = Double.doubleToRawLongBits(time);
    int at = heapSize++;
    for (; at > 0 && bits < times[(at - 1) / 2]; at = (at - 1) / 2) {
      move((at - 1) / 2, at);
    }
    heap[at] = bucket;
    times[at] = bits;
    return bucket;
  }

  @Override
  public double nextArrival() {
    return heapSize == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(times[0]);
  }

  @Override
  public void deliverNext(Receiver receiver) {
    MessageBucket bucket = pop();
    double time = bucket.arrival;
    bucket.arrival = Double.NaN;
    long[] words = bucket.words;
    for (int i = 0, size = bucket.size; i < size; i += 2) {
      receiver.deliver(time, words[i], words[i + 1]);
    }
    recycle(bucket);
  }

  private MessageBucket pop() {
    MessageBucket first = heap[0];
    int last = --heapSize;
    int at = 0;
    for (int child = 1; child < last; child = 2 * at + 1) {
      child += precedes(child + 1, child);
      if (precedes(child, last) == 0) {
        break;
      }
      move(child, at);
      at = child;
    }
    move(last, at);
    return first;
  }

  /** 1 or 0, which can be added with no branch. */
  private int precedes(int at, int other) {
    long lead = times[at] - times[other];
    return (int) ((lead == 0 ? heap[at].sequence - heap[other].sequence : lead) >>> 63);
  }

  private void move(int from, int to) {
    heap[to] = heap[from];
    times[to] = times[from];
  }

  /** Unless some arrays were given up, every bucket would in time be as large as the fullest. */
  private void recycle(MessageBucket bucket) {
    if (bucket.words.length > SPARE_WORDS / heap.length && bucket.words.length > 4 * bucket.size) {
      bucket.words = new long[bucket.size];
    }
    bucket.arrival = Double.NaN;
    bucket.size = 0;
    spare.push(bucket);
  }

  private void grow() {
    heap = Arrays.copyOf(heap, Math.max(16, 2 * heap.length));
    times = Arrays.copyOf(times, heap.length);
    recent = new MessageBucket[4 * heap.length];

    Arrays.fill(recent, new MessageBucket());
    hashShift = Long.numberOfLeadingZeros(recent.length - 1L);
  }

  /** Only a trial that was cut short leaves messages behind. */
  @Override
  public void clear() {
    while (heapSize > 0) {
      recycle(heap[--heapSize]);
    }
  }
}
