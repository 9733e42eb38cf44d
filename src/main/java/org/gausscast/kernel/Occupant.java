package org.gausscast.kernel;

/** What takes one slot: a message, or all that a node sends in one call of its own. */
abstract sealed class Occupant permits Message, OwnInput.Call {
  /** The things that must happen before its slot is free, such as an answer's leaving. */
  int holds;

  abstract Buffer buffer();
}
