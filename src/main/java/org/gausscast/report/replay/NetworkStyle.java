package org.gausscast.report.replay;

import static org.gausscast.report.canvas.Sheet.INK;
import static org.gausscast.report.canvas.Sheet.WHITE;
import static org.gausscast.report.replay.Symbol.Form.ARROW;
import static org.gausscast.report.replay.Symbol.Form.CROSS;
import static org.gausscast.report.replay.Symbol.Form.CUT;
import static org.gausscast.report.replay.Symbol.Form.DIAMOND;
import static org.gausscast.report.replay.Symbol.Form.DOT;
import static org.gausscast.report.replay.Symbol.Form.LINE;
import static org.gausscast.report.replay.Symbol.Form.SQUARE;
import static org.gausscast.report.replay.Symbol.Form.STAR;
import static org.gausscast.report.replay.Symbol.Form.STUB;
import static org.gausscast.report.replay.Symbol.Form.TAG;
import static org.gausscast.report.replay.Symbol.fill;

import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gausscast.kernel.MessageKind;
import org.gausscast.report.canvas.Pen;
import org.gausscast.report.canvas.Sheet;

/** The symbols of every picture of a network, and how a legend shows them. */
public final class NetworkStyle {
  /** A node's radius in a legend, in points. */
  public static final double LEGEND_RADIUS = 2.7;

  /** For each fault in turn. They stand apart from the first roots' colours. */
  static final List<Integer> BOUNDARIES = List.of(0xE06A00, 0x0072B2, 0x7B3294, 0x8A8F00, 0x56B4E9);

  private static final List<Integer> ROOTS =
      List.of(0xF0E442, 0xCC79A7, 0x00b386, 0xE69F00, 0xa58bff, 0x9acd32);
  private static final int SHADES = 32;
  private static final int GREEN = 0x009E73;
  private static final int ORANGE = 0xD55E00;

  public static final Symbol LINK = new Symbol("", LINE, 0.1, 0.4, new Pen(0xc6ccd4, 1));
  public static final Symbol NODE = new Symbol("", DOT, 0.4, 0.17, fill(0xb6bec7));

  public static final Symbol WAITING = new Symbol("", DOT, 0.75, 0.25, fill(0xdde1e6));
  public static final Symbol SOURCE =
      new Symbol("Source", SQUARE, 1, 2.2, fill(WHITE), new Pen(INK, 0.28));
  public static final Symbol VALID = new Symbol("Valid root", DIAMOND, 1.4, 1.8, fill(GREEN));
  static final Symbol FAILED_LINK =
      new Symbol("Failed link", CUT, 0.85, 2, new Pen(WHITE, 0.8), new Pen(INK, 0.32));
  static final Symbol LOST =
      new Symbol("Lost message", DIAMOND, 0.9, 1.7, new Pen(WHITE, 0.4), fill(0xB2182B));
  static final Symbol STUBS = new Symbol("", STUB, 1, 0, new Pen(0x6fa3c7, 0.3), fill(0x8ccbf0));

  static final Symbol DEADLOCK =
      new Symbol("Deadlock: each full link waits for the next", LINE, 0.5, 1.3, new Pen(INK, 1));
  static final Symbol DEADLOCK_ARROW =
      new Symbol("", ARROW, 1, 2.4, new Pen(WHITE, 0.3), fill(INK));

  /** Round a repair link that may be too short to see. */
  static final Symbol REPAIR_RING = new Symbol("", DOT, 0, 3.2, new Pen(GREEN, 0.3));

  // What a page adds at the node under the pointer.
  static final Symbol CHOSEN = new Symbol("", DOT, 1.5, 4.5, new Pen(INK, 0.18));
  static final Symbol CHOSEN_LINK = new Symbol("", LINE, 0, 0.75, new Pen(INK, 1));
  static final Symbol CHOSEN_WRAP =
      new Symbol("", LINE, 0, 0.6, new Pen(INK, 1, List.of(2.0, 3.0)));

  private NetworkStyle() {}

  public static Symbol failedNode(int colour) {
    return new Symbol("Failed node", CROSS, 0.85, 2, new Pen(WHITE, 1), new Pen(colour, 0.55));
  }

  public static int boundaryColour(int fault) {
    return BOUNDARIES.get(fault % BOUNDARIES.size());
  }

  public static Symbol boundary(int fault) {
    return new Symbol("", LINE, 0.3, 0.7, new Pen(boundaryColour(fault), 1));
  }

  static Symbol beyondTheEdge(int fault) {
    Pen pale = new Pen(Sheet.blend(boundaryColour(fault), WHITE, 0.25), 1, List.of(2.0, 2.5));
    return new Symbol("A boundary before it wraps", LINE, 0.18, 0.6, pale);
  }

  /**
   * Dots and rings alternate and differ in size, so that a root that is safe from two faults shows
   * both.
   */
  static Symbol safeRoot(int fault) {
    int turn = fault % BOUNDARIES.size();
    return turn % 2 == 1
        ? new Symbol("", DOT, 0.9 + turn / 8.0, 0.6, new Pen(boundaryColour(turn), 0.3))
        : new Symbol("", DOT, 0.75 - turn / 10.0, 0.6, fill(boundaryColour(turn)));
  }

  public static Symbol root(int round) {
    return new Symbol("New root", STAR, 1.6, 4.2, fill(rootColour(round)), new Pen(INK, 0.11));
  }

  /** A ring round a node that one root misses. Later ones are larger, so that they nest. */
  public static Symbol missed(int round) {
    double size = 1 + 0.3 * Math.min(round, 3);
    return new Symbol(
        "", DOT, size, 0.6, new Pen(INK, 0.5 / size), new Pen(rootColour(round), 0.36 / size));
  }

  /** A run of such nodes along a row, where rows are {@code spacing} points apart. */
  public static Symbol missedRow(int round, double spacing) {
    return new Symbol("", LINE, 0, Math.max(0.7, spacing), new Pen(rootColour(round), 1));
  }

  private static int rootColour(int round) {
    return ROOTS.get(round % ROOTS.size());
  }

  /** For each round in turn, starting again after the last. */
  static List<Symbol> reachedByOneRoot() {
    String meaning = "Reached only from the root of this colour";
    List<Symbol> dots =
        ROOTS.stream()
            .map(colour -> new Symbol(meaning, DOT, 1, 0.3, fill(colour), new Pen(INK, 0.11)))
            .toList();
    return dots.stream().map(dot -> dot.among(dots.subList(0, 2))).toList();
  }

  /** From early to late. Crowded nodes are paler, so that one unreached line still stands out. */
  static List<Symbol> reached(boolean roomy) {
    int early = roomy ? 0x083e7a : 0x609cd2;
    int late = roomy ? 0x8ccbf0 : 0xbee0f8;
    List<Symbol> dots = new ArrayList<>();
    for (int shade = 0; shade < SHADES; shade++) {
      int blue = Sheet.blend(early, late, shade / (SHADES - 1.0));
      dots.add(new Symbol("Reached, early to late", DOT, 1, 0.3, fill(blue)));
    }
    return dots.stream().map(dot -> dot.among(List.of(dots.get(0), dots.get(SHADES - 1)))).toList();
  }

  static Symbol unreached(boolean roomy) {
    return roomy
        ? new Symbol("Never reached", DOT, 0.82, 0.3, fill(WHITE), new Pen(ORANGE, 0.36))
        : new Symbol("Never reached", DOT, 1, 0.3, fill(ORANGE));
  }

  /** From an idle link to a full one. */
  static List<Symbol> loads(String meaning) {
    List<Symbol> lines =
        Stream.of(0xf7f2f4, 0xf6dfe5, 0xf0bac8, 0xe2869f, 0xc24a6e, 0x8a1240)
            .map(colour -> new Symbol(meaning, LINE, 1.25, 0.75, new Pen(colour, 1)))
            .toList();
    return lines.stream().map(line -> line.among(lines)).toList();
  }

  static Symbol hop(MessageKind kind) {
    return switch (kind) {
      case PAYLOAD -> new Symbol("", LINE, 0.22, 0.35, new Pen(0x6fa3c7, 1));
      case RELOCATION -> new Symbol("Relocation", LINE, 0.5, 1.2, new Pen(0xE69F00, 1));
      case REPAIR ->
          new Symbol("Repair link", LINE, 0.6, 1.4, new Pen(WHITE, 1.5), new Pen(GREEN, 1));
      case REPORT ->
          new Symbol("Fault report", LINE, 0.3, 0.75, new Pen(0xb0569a, 1, List.of(1.8, 1.2)));
    };
  }

  /** Both ends of a link that a hop of {@code kind} wraps around get the same letter. */
  static Symbol tag(char letter, MessageKind kind) {
    List<Pen> line = hop(kind).coats();
    List<Pen> coats = List.of(fill(WHITE), new Pen(line.get(line.size() - 1).colour(), 0.24));
    String meaning = "The two ends of one link";
    return new Symbol(meaning, TAG, 0, 3.3, coats, String.valueOf(letter), List.of());
  }

  static Symbol title(String text, double scale) {
    return new Symbol("", Symbol.Form.TEXT, scale, 0, List.of(fill(WHITE)), text, List.of());
  }

  /** What a legend shows for a symbol: marks about the origin, ten points across. */
  public static ListMultimap<Symbol, Mark> swatch(Symbol symbol) {
    List<Symbol> samples = symbol.samples().isEmpty() ? List.of(symbol) : symbol.samples();
    double width = 10.0 / samples.size();
    double offCentre = symbol.form() == TAG ? symbol.least() : 0;
    ListMultimap<Symbol, Mark> swatch = Mark.layers();
    for (int i = 0; i < samples.size(); i++) {
      double left = i * width - 5;
      Mark middle = Mark.at(left + width / 2 - offCentre, 0);
      swatch.put(samples.get(i), symbol.form() == LINE ? Mark.line(left, 0, width, 0) : middle);
    }
    return swatch;
  }
}
