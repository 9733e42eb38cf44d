package org.gausscast.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kernel's {@link Message}s, so that sending one allocates nothing. */
final class MessagePool {
  private final List<Message> all = new ArrayList<>();

  /** The one that was freed last, and so is likeliest to be in the cache. */
  private @Nullable Message free;

  Message take(Broadcast broadcast, Channel channel) {
    Message message = free;
    if (message == null) {
      message = new Message(all.size(), broadcast, channel);
      all.add(message);
      return message;
    }
    free = message.next;
    message.broadcast = broadcast;
    message.channel = channel;
    return message;
  }

  Message get(int id) {
    return all.get(id);
  }

  void free(Message message) {
    message.next = free;
    free = message;
  }

  /** Forgets them all, since each would keep the last trial's channels in the heap. */
  void clear() {
    all.clear();
    free = null;
  }
}
