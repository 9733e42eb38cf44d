package org.gausscast.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The messages that leave at one instant, put in the order of their offers, as they would arrive
 * with no buffers.
 */
final class Departures {
  private static final int PLACE_BITS = 28;

  /** Up to here an insertion sort is the quickest. */
  private static final int FEW = 32;

  // Those that found their links free. They come in order, so they are only chained.
  private @Nullable Message firstPrompt;
  private @Nullable Message lastPrompt;

  /**
   * For the others: each one's order, less that of the first, and then its place. Sorting these
   * reads no message.
   */
  private long[] keys = new long[16];

  private Message[] waited = new Message[keys.length];
  private int size;

  /** One that has just been offered. */
  void addPrompt(Message message) {
    message.next = null;
    if (lastPrompt == null) {
      firstPrompt = message;
    } else {
      lastPrompt.next = message;
    }
    lastPrompt = message;
  }

  void add(Message message) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      waited = Arrays.copyOf(waited, 2 * size);
    }
    waited[size] = message;
    keys[size] = (message.order - waited[0].order) << PLACE_BITS | size;
    size++;
  }

  boolean isEmpty() {
    return size == 0 && firstPrompt == null;
  }

  /** Chains them all, and returns the first. */
  Message removeInOrder() {
    sortKeys();
    Message first = firstPrompt;
    Message before = null;
    for (int i = 0; i < size; i++) {
      Message message = waited[(int) keys[i] & ((1 << PLACE_BITS) - 1)];
      Message after = before == null ? first : before.next;
      for (; after != null && after.order < message.order; after = after.next) {
        before = after;
      }
      message.next = after;
      if (before == null) {
        first = message;
      } else {
        before.next = message;
      }
      before = message;
    }
    clear();
    return requireNonNull(first);
  }

  private void sortKeys() {
    if (size > FEW) {
      Arrays.sort(keys, 0, size);
      return;
    }
    for (int i = 1; i < size; i++) {
      long key = keys[i];
      int at = i;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
      }
      keys[at] = key;
    }
  }

  void clear() {
    size = 0;
    firstPrompt = null;
    lastPrompt = null;
  }
}
