package org.gausscast.testing;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Writes a valid DOT file that uses any part of the grammar. */
public final class RandomDot {
  private static final List<String> IDS =
      List.of(
          "a",
          "b",
          "c",
          "D",
          "_e1",
          "7",
          "-2.5",
          ".5",
          "Łódź",
          "東京",
          "\"a\"",
          "\"x y\"",
          "\"node\"",
          "\"q\\\"r\"",
          "\"back\\\\slash\"",
          "\"two\\nlines\"",
          "\"jo\" + \"ined\"",
          "\"con\\\ntinued\"",
          "<html>",
          "\"{ -- }\"",
          "\"// no\"",
          "\"#\"");
  private static final List<String> VALUES =
      List.of(
          "\"\\N\"",
          "\"rack\\n1\\l\"",
          "<<b>x &amp; y</b>>",
          "plain",
          "1.5",
          "\"]; a -- z\"",
          "\"\"",
          "\"a\" + \"b\"");
  private static final List<String> GAPS =
      List.of(" ", " ", " ", "\n", "\t", " /* a -- z\n } */ ", " // a -- z\n", "\n# a -- z\n");

  private final Random random;
  private final String arrow;

  public RandomDot(long seed) {
    random = new Random(seed * 7919);
    arrow = pick(List.of("--", "->", "--"));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String maybe(String text) {
    return random.nextInt(3) == 0 ? text : "";
  }

  public String file() {
    return maybe("/* c */\n")
        + maybe("Strict ")
        + (arrow.equals("--") ? "graph " : "DIGRAPH ")
        + maybe("\"the name\" ")
        + "{ a "
        + arrow
        + " b; "
        + statements(0)
        + "}\n";
  }

  private String statements(int depth) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(depth == 0 ? 8 : 4); left > 0; left--) {
      text.append(statement(depth)).append(maybe(";")).append(pick(GAPS));
    }
    return text.toString();
  }

  private String statement(int depth) {
    return switch (random.nextInt(8)) {
      case 0 -> pick(List.of("node", "Edge", "graph")) + attributes();
      case 1 -> "comment = " + pick(VALUES);
      case 2 -> operand(depth);
      default ->
          Stream.generate(() -> operand(depth))
                  .limit(2L + random.nextInt(2))
                  .collect(joining(pick(GAPS) + arrow + pick(GAPS)))
              + maybe(attributes());
    };
  }

  private String attributes() {
    return " [label="
        + pick(VALUES)
        + pick(List.of(",", ";", " "))
        + maybe("color=red")
        + "]"
        + maybe("[]");
  }

  private String operand(int depth) {
    if (depth < 2 && random.nextInt(4) == 0) {
      return pick(List.of("", "", "subgraph ", "subgraph s ", "SubGraph t "))
          + "{"
          + statements(depth + 1)
          + "}";
    }
    return pick(IDS) + maybe(":n" + maybe(":sw")) + maybe(", " + pick(IDS));
  }
}
