package org.gausscast.report.replay;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import org.gausscast.kernel.MessageKind;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.page.Page;

/** The colours of a picture of a network, on a page and on paper alike. */
public final class NetworkStyle {
  public static final int EARLY = 0x083e7a;
  public static final int LATE = 0x8ccbf0;
  public static final int WAITING = 0xd9dee3;
  public static final int UNREACHED = 0xD55E00;
  public static final int LOST = 0xB2182B;

  public static final int VALID_ROOT = 0x009E73;

  /**
   * For each fault in turn, from Okabe and Ito's palette, which the colour-blind can tell apart.
   */
  public static final List<Integer> BOUNDARIES =
      List.of(0xE69F00, 0x0072B2, 0xCC79A7, 0x56B4E9, 0xD55E00);

  /** From an idle link to a full one. */
  public static final List<Integer> LOADS =
      List.of(0xf7f2f4, 0xf6dfe5, 0xf0bac8, 0xe2869f, 0xc24a6e, 0x8a1240);

  private static final List<Integer> ROOTS =
      List.of(0xF0E442, 0xCC79A7, 0x00b386, 0xE69F00, 0xa58bff, 0x9acd32);

  private NetworkStyle() {}

  public static int root(int round) {
    return ROOTS.get(round % ROOTS.size());
  }

  public static int hop(MessageKind kind) {
    return switch (kind) {
      case PAYLOAD -> 0x6fa3c7;
      case RELOCATION -> 0xE69F00;
      case REPAIR -> 0x009E73;
      case REPORT -> 0xb0569a;
    };
  }

  static JsonObject json() {
    return Page.object(
        "early",
        Svg.colour(EARLY),
        "late",
        Svg.colour(LATE),
        "waiting",
        Svg.colour(WAITING),
        "unreached",
        Svg.colour(UNREACHED),
        "lost",
        Svg.colour(LOST),
        "loads",
        Lists.transform(LOADS, Svg::colour),
        "roots",
        Lists.transform(ROOTS, Svg::colour),
        "hops",
        Arrays.stream(MessageKind.values()).map(kind -> Svg.colour(hop(kind))).toList());
  }
}
