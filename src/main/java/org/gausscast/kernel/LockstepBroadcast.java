package org.gausscast.kernel;

import static java.util.Objects.requireNonNull;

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
  private final Neighbours neighbours;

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

  LockstepBroadcast(Kernel kernel, Protocol protocol, Observer observer, long seed) {
    super(kernel, kernel.loneSlot, protocol, observer, seed);
    spare = kernel.spareBuckets;
    neighbours = kernel.neighbours;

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
    int ports = ports();
    int size = outboxSize;
    if (countsSends && size + 2 * ports < outbox.length) {
      // All are written and tested before any counts as sent, so that the loop has no branch.
      long[] words = outbox;
      long from = (long) acting << 32;
      int firstArc = file == null ? 0 : file.firstArc(acting);
      long meetsFault = 0;
      for (int port = 0; port < ports; port++) {
        int to = file == null ? neighbour(port) : file.head(firstArc + port);
        words[size] = from | to;
        words[size + 1] = header;
        size += ((to ^ spared) | -(to ^ spared)) >> 31 & 2;
        meetsFault |= touched[to >>> 6] >>> to;
      }
      if ((meetsFault & 1) == 0) {
        outboxSize = size;
        return;
      }
    }
    super.sendToAllBut(spared, header);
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
      neighbours.fetch(bucket.words, start, end);
      deliver(bucket.words, start, end);
    }
    spare.push(bucket);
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
