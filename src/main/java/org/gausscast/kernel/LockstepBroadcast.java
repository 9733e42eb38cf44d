package org.gausscast.kernel;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A special case for speed: a lone broadcast with a constant delay and no queues. Messages then
 * arrive in the order sent, so it is its own queue, of one array for each instant. For an observer
 * that only counts, plain payloads are also counted an array at a time.
 */
final class LockstepBroadcast extends Broadcast implements MessageQueue {

  /** The words of the messages whose receivers are fetched together. */
  private static final int BATCH = 512;

  private final ArrayDeque<MessageBucket> waiting = new ArrayDeque<>(4);
  private final ArrayDeque<MessageBucket> spare;

  private final long[] touched;
  private final double delay;
  private final @Nullable CountingObserver counter;
  private final boolean countsSends;
  private final boolean countsArrivals;

  private MessageBucket filling;
  private long[] outbox;
  private int outboxSize;

  /** How many messages in the outbox the observer has already counted. */
  private int observed;

  /** Keeps the compiler from dropping the loads of {@link #fetch}. */
  int fetched;

  LockstepBroadcast(Kernel kernel, Protocol protocol, Observer observer, long seed) {
    super(kernel, kernel.loneSlot, protocol, observer, seed);
    spare = kernel.spareBuckets;

    touched = kernel.failures.touched();
    delay = kernel.links.delay().max();
    counter = observer instanceof CountingObserver counting ? counting : null;
    countsSends = counter != null && kernel.links.isLockstep();
    countsArrivals = counter != null && !kernel.failures.anyNodeFailsLater();
    filling = spare.isEmpty() ? new MessageBucket() : spare.pop();
    outbox = filling.words;
  }

  @Override
  public void send(int port, long header, MessageKind kind) {
    int to = neighbour(port);
    if (countsSends && kind == MessageKind.PAYLOAD && !NodeBits.contains(touched, to)) {
      post((long) acting << 32 | to, header);
    } else {
      super.send(port, header, kind);
    }
  }

  @Override
  public void sendToAllBut(int spared, long header) {
    int[] steps = stepsBack();
    int ports = ports();
    boolean isPosted =
        countsSends
            && outboxSize + 2 * ports < outbox.length
            && ((steps != null && ports == 4)
                ? postToFour(steps, spared, header)
                : postToAll(ports, spared, header));
    if (!isPosted) {
      super.sendToAllBut(spared, header);
    }
  }

  /** Posts nothing, and returns false, if a message may meet a fault. */
  private boolean postToAll(int ports, int spared, long header) {
    // All are written and tested before any counts as sent, so that the loop has no branch.
    int size = outboxSize;
    int firstArc = table == null ? 0 : table.firstArc(acting);
    long meetsFault = 0;
    for (int port = 0; port < ports; port++) {
      int to = table == null ? neighbour(port) : table.head(firstArc + port);
      write(size, to, header);
      size += ((to ^ spared) | -(to ^ spared)) >> 31 & 2;
      meetsFault |= touched[to >>> 6] >>> to;
    }
    return keepUnless(meetsFault, size);
  }

  /**
   * The same in the plane, where the front is regular enough for branches to be predicted, and a
   * loop costs more than its body.
   */
  private boolean postToFour(int[] steps, int spared, long header) {
    int a = after(steps[0]);
    int b = after(steps[1]);
    int c = after(steps[2]);
    int d = after(steps[3]);
    int size = outboxSize;
    size = a == spared ? size : write(size, a, header);
    size = b == spared ? size : write(size, b, header);
    size = c == spared ? size : write(size, c, header);
    size = d == spared ? size : write(size, d, header);
    return keepUnless(
        touched[a >>> 6] >>> a
            | touched[b >>> 6] >>> b
            | touched[c >>> 6] >>> c
            | touched[d >>> 6] >>> d,
        size);
  }

  /** Returns where the next message goes. */
  @CanIgnoreReturnValue
  private int write(int at, int to, long header) {
    outbox[at] = (long) acting << 32 | to;
    outbox[at + 1] = header;
    return at + 2;
  }

  /** Only the lowest bit of {@code meetsFault} counts. */
  private boolean keepUnless(long meetsFault, int size) {
    if ((meetsFault & 1) != 0) {
      return false;
    }
    outboxSize = size;
    return true;
  }

  @Override
  void enqueue(double arrival, long ends, long header) {
    add(arrival, ends, header);
  }

  @Override
  public void add(double arrival, long ends, long header) {
    observed++;
    post(ends, header);
  }

  private void post(long ends, long header) {
    int size = outboxSize;
    if (size + 1 >= outbox.length) {
      // A send in an endless loop is caught here.
      countPosted();
      outbox = Arrays.copyOf(outbox, 2 * size);
    }
    outbox[size] = ends;
    outbox[size + 1] = header;
    outboxSize = size + 2;
  }

  private void countPosted() {
    int count = outboxSize / 2 - observed;
    if (count > 0) {
      observed += count;
      spendEvents(count);
      requireNonNull(counter).payloadsSent(count);
    }
  }

  @Override
  public double nextArrival() {
    if (outboxSize > 0) {
      countPosted();
      filling.arrival = TimeLaw.later(now, delay);
      filling.words = outbox;
      filling.size = outboxSize;
      waiting.add(filling);
      filling = spare.isEmpty() ? new MessageBucket() : spare.pop();
      outbox = filling.words;
      outboxSize = 0;
      observed = 0;
    }
    return waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().arrival;
  }

  @Override
  public void deliverNext(Receiver self) {
    MessageBucket bucket = waiting.remove();
    now = bucket.arrival;
    for (int start = 0; start < bucket.size; start += BATCH) {
      int end = Math.min(bucket.size, start + BATCH);
      fetch(bucket.words, start, end);
      deliver(bucket.words, start, end);
    }
    spare.push(bucket);
  }

  /**
   * Brings into the cache the table's lists for the nodes that these messages go to. Here the loads
   * overlap; left to each delivery they would wait in turn.
   */
  private void fetch(long[] words, int start, int end) {
    if (table != null) {
      int sum = 0;
      for (int i = start; i < end; i += 2) {
        sum += table.head(table.firstArc((int) words[i]));
      }
      fetched = sum;
    }
  }

  private void deliver(long[] words, int start, int end) {
    int firsts = 0;
    int payloads = (end - start) / 2;
    for (int i = start; i < end; i += 2) {
      long ends = words[i];
      if (ends < 0 || !countsArrivals) {
        payloads--;
        deliver(now, ends, words[i + 1]);
      } else {
        acting = (int) ends;
        boolean first = NodeBits.add(holders, (int) ends);
        firsts += first ? 1 : 0;
        protocol.receive(this, (int) (ends >>> 32), words[i + 1], first);
      }
    }
    if (payloads > 0) {
      requireNonNull(counter).payloadsArrived(firsts, payloads - firsts, now);
    }
  }

  @Override
  public void clear() {
    spare.push(filling);
  }
}
