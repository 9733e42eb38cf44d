package org.gausscast.kernel;

/** Some slots at a node: those of a channel that ends there, or of an input of its own. */
abstract sealed class Buffer permits Channel, OwnInput {
  /** The slots that the sender knows to be free. */
  int credits;

  Buffer(int slots) {
    credits = slots;
  }
}
