package org.gausscast.text;

/** Tells users how much heap something needs and how to give it. */
public final class Heap {
  private Heap() {}

  private static long megabytes(long bytes) {
    return (bytes + (1 << 20) - 1) >> 20;
  }

  /** "needs about … MB …", to follow whatever needs it. */
  public static String shortfall(long needed, long available) {
    return "needs about %s MB of heap, but the JVM has %s MB; %s"
        .formatted(megabytes(needed), megabytes(available), advice(needed));
  }

  /** How to start Gausscast with this many bytes, and a quarter more for the collector. */
  public static String advice(long needed) {
    String flag = "-Xmx" + megabytes(needed + needed / 4) + "m";
    return "set JAVA_OPTS=%s for ./gausscast, or run java %s -jar gausscast.jar"
        .formatted(flag, flag);
  }
}
