package org.gausscast.kernel;

import java.util.Arrays;

/**
 * The queue for a constant delay behind queues, where many messages share each time of arrival. It
 * keeps a list for each such instant, and only the instants in a binary heap.
 */
final class TimeBucketQueue implements MessageQueue {
  private static final int END = -1;

  // A message is a ticket into these. Free tickets are a list too.
  private long[] contents = new long[0];
  private int[] nextTickets = new int[0];
  private int freeTicket = END;

  // An instant is an index into these. A free one has the time NaN.
  private double[] times = new double[0];
  private long[] sequence = new long[0];
  private int[] firstTickets = new int[0];
  private int[] lastTickets = new int[0];
  private long opened;

  /** The waiting instants as a heap, and after them the free ones. */
  private int[] heap = new int[0];

  private int heapSize;

  /**
   * The latest instant opened for each hash of a time. One that is pushed out gets no more
   * messages: a second with the same time is opened, and comes after it.
   */
  private int[] recent = new int[0];

  private int hashShift;

  TimeBucketQueue() {
    growInstants();
  }

  @Override
  public void add(double arrival, long ends, long header) {
    if (freeTicket == END) {
      growTickets();
    }
    int ticket = freeTicket;
    freeTicket = nextTickets[ticket];
    nextTickets[ticket] = END;
    contents[2 * ticket] = ends;
    contents[2 * ticket + 1] = header;
    int instant = recent[hash(arrival)];
    if (times[instant] == arrival) {
      nextTickets[lastTickets[instant]] = ticket;
      lastTickets[instant] = ticket;
    } else {
      open(arrival, ticket);
    }
  }

  private int hash(double time) {
    return (int) ((Double.doubleToRawLongBits(time) * 0x9E3779B97F4A7C15L) >>> hashShift);
  }

  private void open(double time, int ticket) {
    if (heapSize == heap.length - 1) {
      growInstants();
    }
    int instant = heap[heapSize];
    times[instant] = time;
    sequence[instant] = opened++;
    firstTickets[instant] = ticket;
    lastTickets[instant] = ticket;
    recent[hash(time)] = instant;
    int at = heapSize++;
    for (; at > 0 && time < times[heap[(at - 1) / 2]]; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = instant;
  }

  @Override
  public double nextArrival() {
    return heapSize == 0 ? Double.POSITIVE_INFINITY : times[heap[0]];
  }

  @Override
  public void deliverNext(Receiver receiver) {
    int instant = pop();
    double time = times[instant];
    times[instant] = Double.NaN;
    for (int ticket = firstTickets[instant], next; ticket != END; ticket = next) {
      next = nextTickets[ticket];
      nextTickets[ticket] = freeTicket;
      freeTicket = ticket;
      receiver.deliver(time, contents[2 * ticket], contents[2 * ticket + 1]);
    }
  }

  private int pop() {
    int first = heap[0];
    int last = heap[--heapSize];
    int at = 0;
    for (int child = 1; child < heapSize; child = 2 * at + 1) {
      child += child + 1 < heapSize && precedes(heap[child + 1], heap[child]) ? 1 : 0;
      if (!precedes(heap[child], last)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    heap[heapSize] = first;
    return first;
  }

  private boolean precedes(int a, int b) {
    return times[a] < times[b] || (times[a] == times[b] && sequence[a] < sequence[b]);
  }

  private void growTickets() {
    int before = nextTickets.length;
    int room = Math.max(64, before + before / 2);
    contents = Arrays.copyOf(contents, 2 * room);
    nextTickets = Arrays.copyOf(nextTickets, room);
    freeTicketsFrom(before);
  }

  private void freeTicketsFrom(int first) {
    for (int ticket = nextTickets.length - 1; ticket >= first; ticket--) {
      nextTickets[ticket] = freeTicket;
      freeTicket = ticket;
    }
  }

  /** Instant 0 is never used, so that an empty place in {@link #recent} matches no time. */
  private void growInstants() {
    int before = times.length;
    int room = Math.max(16, 2 * before);
    times = Arrays.copyOf(times, room);
    Arrays.fill(times, before, room, Double.NaN);
    sequence = Arrays.copyOf(sequence, room);
    firstTickets = Arrays.copyOf(firstTickets, room);
    lastTickets = Arrays.copyOf(lastTickets, room);
    heap = Arrays.copyOf(heap, room);
    for (int at = heapSize; at < room - 1; at++) {
      heap[at] = at + 1;
    }
    recent = new int[4 * room];
    hashShift = Long.numberOfLeadingZeros(recent.length - 1L);
  }

  @Override
  public void clear() {
    // Only a trial that was cut short leaves messages behind.
    if (heapSize > 0) {
      heapSize = 0;
      Arrays.fill(times, Double.NaN);
      freeTicket = END;
      freeTicketsFrom(0);
    }
  }
}
