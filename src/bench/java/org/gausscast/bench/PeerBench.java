package org.gausscast.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import umontreal.ssj.simevents.eventlist.BinaryTree;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.EventList;
import umontreal.ssj.simevents.eventlist.Henriksen;
import umontreal.ssj.simevents.eventlist.RedblackTree;
import umontreal.ssj.simevents.eventlist.SplayTree;

/** One broadcast on G_200 by the peer, on each of SSJ's event lists. */
@State(Scope.Thread)
public class PeerBench {
  @Param({"constant", "random"})
  public String delay;

  @Param({"DoublyLinked", "Henriksen", "SplayTree", "BinaryTree", "RedblackTree"})
  public String list;

  private SsjPeer peer;

  @Setup
  public void setUp() {
    peer = new SsjPeer(200, eventList(list), delay.equals("random"));
  }

  static EventList eventList(String name) {
    return switch (name) {
      case "DoublyLinked" -> new DoublyLinked();
      case "Henriksen" -> new Henriksen();
      case "SplayTree" -> new SplayTree();
      case "BinaryTree" -> new BinaryTree();
      default -> new RedblackTree();
    };
  }

  @Benchmark
  public double broadcast() {
    return peer.broadcast();
  }
}
