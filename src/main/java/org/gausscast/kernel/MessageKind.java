package org.gausscast.kernel;

/** Why a message is sent. Every kind but {@link #REPORT} carries the payload. */
public enum MessageKind {
  PAYLOAD,
  /** On the way from the source to a new root. */
  RELOCATION,
  /** Across a link outside the tree; counted in {@code repair_links}. */
  REPAIR,
  /** Control traffic; counted in {@code control_messages}. */
  REPORT
}
