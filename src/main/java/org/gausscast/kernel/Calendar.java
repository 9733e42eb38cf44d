package org.gausscast.kernel;

import java.util.Arrays;

/**
 * The queue for messages that overtake each other: a calendar queue (Brown, 1988) with many more
 * days than messages and one message a day. A message whose day is taken, or more than a year off,
 * goes to a binary heap, so an operation is O(1) as a rule and O(log n) whatever the delays.
 */
final class Calendar implements MessageQueue {
  private static final int DAYS_PER_MESSAGE = 16;
  private static final int MAX_DAYS = 1 << 22;

  // A message is a ticket into these arrays.
  private double[] arrivals = new double[0];
  private long[] sequence = new long[0];
  private long[] contents = new long[0];
  private int[] freeTickets = new int[0];
  private int freeCount;
  private long sent;

  private int[] heap = new int[0];
  private int heapSize;

  private final double year;
  private double daysPerStep;
  private int[] days = new int[0];
  private long[] takenDays = new long[0];
  private int onCalendar;
  private long today;
  private int firstDay;

  /** {@code year} is a delay that few messages exceed. */
  Calendar(double year) {
    this.year = year;
    grow();
  }

  @Override
  public void add(double arrival, long ends, long header) {
    if (freeCount == 0) {
      grow();
    }
    int ticket = freeTickets[--freeCount];
    arrivals[ticket] = arrival;
    sequence[ticket] = sent++;
    contents[2 * ticket] = ends;
    contents[2 * ticket + 1] = header;
    long date = (long) (arrival * daysPerStep);
    int day = (int) date & (days.length - 1);
    if (date - today < days.length && (takenDays[day >>> 6] & 1L << day) == 0) {
      takenDays[day >>> 6] |= 1L << day;
      days[day] = ticket;
      onCalendar++;
    } else {
      push(ticket);
    }
  }

  @Override
  public double nextArrival() {
    firstDay = -1;
    if (onCalendar > 0) {
      int day = firstTakenDay();
      if (heapSize == 0 || precedes(days[day], heap[0])) {
        firstDay = day;
        return arrivals[days[day]];
      }
    }
    return heapSize == 0 ? Double.POSITIVE_INFINITY : arrivals[heap[0]];
  }

  /** Must come straight after {@link #nextArrival}, which finds the message. */
  @Override
  public void deliverNext(Receiver receiver) {
    int ticket;
    if (firstDay >= 0) {
      ticket = days[firstDay];
      takenDays[firstDay >>> 6] &= ~(1L << firstDay);
      onCalendar--;
      // From the day and not the time, so that the next search need not wait for this message.
      today += (firstDay - today) & (days.length - 1);
    } else {
      ticket = pop();
      today = (long) (arrivals[ticket] * daysPerStep);
    }
    freeTickets[freeCount++] = ticket;
    receiver.deliver(arrivals[ticket], contents[2 * ticket], contents[2 * ticket + 1]);
  }

  private int firstTakenDay() {
    for (int day = (int) today; ; day += Long.SIZE) {
      // The 64 days from this one on, which are seldom all free.
      int word = day >>> 6 & (takenDays.length - 1);
      long taken =
          takenDays[word] >>> day | takenDays[(word + 1) & (takenDays.length - 1)] << 1 << ~day;
      if (taken != 0) {
        return (day + Long.numberOfTrailingZeros(taken)) & (days.length - 1);
      }
    }
  }

  private boolean precedes(int a, int b) {
    return arrivals[a] < arrivals[b] || (arrivals[a] == arrivals[b] && sequence[a] < sequence[b]);
  }

  private void push(int ticket) {
    int at = heapSize++;
    while (at > 0 && precedes(ticket, heap[(at - 1) / 2])) {
      heap[at] = heap[(at - 1) / 2];
      at = (at - 1) / 2;
    }
    heap[at] = ticket;
  }

  private int pop() {
    int first = heap[0];
    int last = heap[--heapSize];
    int at = 0;
    for (int child = 1; child < heapSize; child = 2 * at + 1) {
      if (child + 1 < heapSize && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], last)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }

  /** Doubles the room. Days get shorter, so the messages on the calendar move to the heap. */
  private void grow() {
    int before = arrivals.length;
    int room = Math.max(16, 2 * before);
    arrivals = Arrays.copyOf(arrivals, room);
    sequence = Arrays.copyOf(sequence, room);
    contents = Arrays.copyOf(contents, 2 * room);
    heap = Arrays.copyOf(heap, room);
    freeTickets = new int[room];
    for (int ticket = before; ticket < room; ticket++) {
      freeTickets[freeCount++] = ticket;
    }
    for (int day = 0; day < days.length; day++) {
      if ((takenDays[day >>> 6] & 1L << day) != 0) {
        push(days[day]);
      }
    }
    onCalendar = 0;
    int length = (int) Math.min(MAX_DAYS, (long) DAYS_PER_MESSAGE * room);
    today *= length / Math.max(1, days.length);
    days = new int[length];
    takenDays = new long[length / 64];
    daysPerStep = length / year;
  }

  @Override
  public void clear() {
    // Only a trial that was cut short leaves messages behind.
    if (freeCount < freeTickets.length) {
      Arrays.setAll(freeTickets, ticket -> ticket);
      Arrays.fill(takenDays, 0);
      freeCount = freeTickets.length;
      heapSize = 0;
      onCalendar = 0;
    }
    today = 0;
  }
}
