package org.gausscast.kernel;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Collections2;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds, among the messages that wait at some moment, those that can never leave. It needs no
 * time-out, and the rest of the network may still be moving.
 *
 * @param slots those of each channel
 */
record DeadlockSearch(int slots) {
  /** The deadlock that formed first. */
  Optional<Deadlock> among(List<Message> waiting) {
    // A node's own message keeps no channel's slot, so nothing in the network waits for it.
    List<Message> stuck =
        stuck(
            waiting.stream()
                .filter(message -> message.cause instanceof Message)
                .sorted(Comparator.comparingDouble(message -> message.offered))
                .toList());
    if (stuck.isEmpty()) {
      return Optional.empty();
    }
    // The fewest of the earliest that are stuck by themselves, by bisection.
    int tooFew = 0;
    int enough = stuck.size();
    while (enough - tooFew > 1) {
      int middle = (tooFew + enough) / 2;
      if (stuck(stuck.subList(0, middle)).isEmpty()) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    List<Message> first = stuck(stuck.subList(0, enough));
    Message closing = first.get(first.size() - 1);
    List<Deadlock.Held> cycle =
        shortestCycle(first, closing).stream()
            .map(channel -> new Deadlock.Held(channel.wire.from, channel.wire.to, channel.number))
            .toList();
    return Optional.of(new Deadlock(closing.offered, cycle, closing.broadcast.isUnicast));
  }

  private static Message cause(Message message) {
    return (Message) requireNonNull(message.cause);
  }

  /**
   * Lets go of each message whose channel has a slot that none of the others keeps, until none
   * does.
   */
  private List<Message> stuck(List<Message> waiting) {
    ListMultimap<Channel, Message> queues = ArrayListMultimap.create();
    Multiset<Message> answersWaiting = HashMultiset.create();
    for (Message message : waiting) {
      queues.put(message.channel, message);
      answersWaiting.add(cause(message));
    }
    Multiset<Channel> kept =
        HashMultiset.create(
            Collections2.transform(answersWaiting.elementSet(), message -> message.channel));
    Deque<Channel> open =
        new ArrayDeque<>(Sets.filter(queues.keySet(), channel -> kept.count(channel) < slots));
    while (!open.isEmpty()) {
      for (Message message : queues.removeAll(open.pop())) {
        Message cause = cause(message);
        if (answersWaiting.remove(cause, 1) == 1 && kept.remove(cause.channel, 1) == slots) {
          open.push(cause.channel);
        }
      }
    }
    return waiting.stream().filter(message -> queues.containsKey(message.channel)).toList();
  }

  /**
   * Through the message that closed the deadlock. It lies on a cycle, or the others would be stuck
   * without it.
   */
  private static List<Channel> shortestCycle(List<Message> stuck, Message closing) {
    ListMultimap<Channel, Message> keeping =
        Multimaps.index(stuck, message -> cause(message).channel);
    Channel end = cause(closing).channel;
    Map<Channel, Channel> before = new HashMap<>(Map.of(closing.channel, end));
    Deque<Channel> reached = new ArrayDeque<>(List.of(closing.channel));
    while (!before.containsKey(end)) {
      Channel channel = reached.remove();
      for (Message message : keeping.get(channel)) {
        if (before.putIfAbsent(message.channel, channel) == null) {
          reached.add(message.channel);
        }
      }
    }
    List<Channel> backwards = Lists.newArrayList(end);
    for (Channel at = before.get(end); at != end; at = before.get(at)) {
      backwards.add(requireNonNull(at));
    }
    return Lists.reverse(backwards);
  }
}
