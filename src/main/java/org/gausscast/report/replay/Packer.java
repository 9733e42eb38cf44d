package org.gausscast.report.replay;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gausscast.report.canvas.Svg;
import org.gausscast.report.page.Page;

/** Symbols and marks in the compact form that replay.js unpacks. */
final class Packer {
  private final Map<Symbol, Integer> numbers = new LinkedHashMap<>();

  /** A symbol's place in {@link #symbols}. */
  int number(Symbol symbol) {
    return numbers.computeIfAbsent(symbol, unused -> numbers.size());
  }

  /** All that have been given a number. */
  JsonArray symbols() {
    return Page.array(numbers.keySet().stream().map(Packer::json).toList());
  }

  private static JsonObject json(Symbol symbol) {
    return Page.object(
        "form", symbol.form(),
        "scale", symbol.scale(),
        "least", symbol.least(),
        "letter", symbol.letter(),
        "coats",
            Lists.transform(
                symbol.coats(),
                pen -> List.of(Svg.colour(pen.colour()), pen.width(), pen.dashes())));
  }

  /** A swatch for each meaning among the symbols so far. */
  JsonObject legend() {
    JsonObject legend = new JsonObject();
    for (Symbol symbol : List.copyOf(numbers.keySet())) {
      if (!symbol.meaning().isEmpty() && !legend.has(symbol.meaning())) {
        legend.add(symbol.meaning(), layers(NetworkStyle.swatch(symbol)));
      }
    }
    return legend;
  }

  JsonArray layers(ListMultimap<Symbol, Mark> layers) {
    JsonArray packed = new JsonArray();
    layers
        .asMap()
        .forEach((symbol, marks) -> packed.add(Page.array(List.of(number(symbol), marks(marks)))));
    return packed;
  }

  /** A column for each component. */
  static List<String> marks(Collection<Mark> marks) {
    return Stream.<ToDoubleFunction<Mark>>of(
            Mark::x, Mark::y, Mark::dx, Mark::dy, Mark::start, Mark::grown, Mark::until)
        .map(component -> floats(marks.stream().mapToDouble(component)))
        .toList();
  }

  static String floats(DoubleStream values) {
    return integers(values.mapToInt(value -> Float.floatToIntBits((float) value)));
  }

  /**
   * Each value's difference from the last, as a zigzag varint, all in base64. Neighbours are alike,
   * so most take one byte.
   */
  static String integers(IntStream values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int last = 0;
    for (int value : values.toArray()) {
      int rest = ((value - last) << 1) ^ ((value - last) >> 31);
      for (; rest >>> 7 != 0; rest >>>= 7) {
        bytes.write(rest | 0x80);
      }
      bytes.write(rest);
      last = value;
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
