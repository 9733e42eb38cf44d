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
    int at = heapSize++;
    for (; at > 0 && time < heap[(at - 1) / 2].arrival; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = bucket;
    return bucket;
  }

  @Override
  public double nextArrival() {
    return heapSize == 0 ? Double.POSITIVE_INFINITY : heap[0].arrival;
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
    MessageBucket last = heap[--heapSize];
    int at = 0;
    for (int child = 1; child < heapSize; child = 2 * at + 1) {
      child += child + 1 < heapSize ? heap[child + 1].precedes(heap[child]) : 0;
      if (heap[child].precedes(last) == 0) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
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
