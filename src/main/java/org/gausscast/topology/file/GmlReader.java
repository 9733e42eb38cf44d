package org.gausscast.topology.file;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads GML. JGraphT's importer is of no use here: it takes only integer ids, and names no lines.
 */
final class GmlReader {
  private static final Pattern KEY = Pattern.compile("[A-Za-z_][\\w.-]*");

  private static final Pattern ENTITY = Pattern.compile("&#(\\d{1,5});");

  private record Token(String text, boolean quoted, int line) {
    boolean is(String symbol) {
      return !quoted && text.equals(symbol);
    }
  }

  /** A bracketed list that is still open, with the plain values seen in it. */
  private record Block(String key, int line, Map<String, String> values) {}

  private final String text;
  private final GraphBuilder graph;
  private final Deque<Block> open = new ArrayDeque<>();
  private int at;
  private int line = 1;
  private int graphs;

  GmlReader(String text, GraphBuilder graph) {
    this.text = text;
    this.graph = graph;
  }

  void read() {
    int lastLine = 1;
    for (Token key = next(); key != null; key = next()) {
      lastLine = key.line;
      if (key.is("]") && !open.isEmpty()) {
        close(open.pop());
      } else if (key.quoted || !KEY.matcher(key.text).matches()) {
        throw graph.refuse(key.line, "expected a GML key, but found " + Words.quote(key.text));
      } else {
        entry(key, next());
      }
    }
    if (!open.isEmpty()) {
      Block block = open.element();
      String inside = Words.quote(block.key) + " that opens on line " + block.line;
      throw graph.refuse(lastLine, "the file ends inside the " + inside);
    }
  }

  private void entry(Token key, @Nullable Token value) {
    String name = key.text.toLowerCase(Locale.ROOT);
    if (value == null || value.is("]")) {
      throw graph.refuse(key.line, "the key " + Words.quote(key.text) + " has no value");
    }
    if (!value.is("[")) {
      boolean isRepeated = open.size() >= 2 && open.element().values.put(name, value.text) != null;
      if (isRepeated && open.size() == 2 && Set.of("id", "source", "target").contains(name)) {
        throw graph.refuse(key.line, "a second '" + name + "' in one " + open.element().key);
      }
    } else if (open.isEmpty() && name.equals("graph") && ++graphs > 1) {
      throw graph.refuse(key.line, "a second graph; a file must hold one");
    } else if (open.size() == 100) {
      throw graph.refuse(key.line, "lists are nested over 100 deep");
    } else {
      open.push(new Block(name, key.line, new HashMap<>()));
    }
  }

  private void close(Block block) {
    if (open.size() == 2 && block.key.equals("graphics")) {
      Stream.of("x", "y")
          .filter(block.values::containsKey)
          .forEach(axis -> open.element().values.putIfAbsent(axis, required(block, axis)));
    } else if (open.size() == 1 && open.element().key.equals("graph")) {
      if (block.key.equals("node") && "1".equals(block.values.get("isgroup"))) {
        graph.group(required(block, "id"), block.line);
      } else if (block.key.equals("node")) {
        graph.declare(required(block, "id"), block.line);
        block.values.computeIfPresent("label", (key, label) -> unescaped(label));
        graph.describe(required(block, "id"), block.values);
      } else if (block.key.equals("edge")) {
        graph.linkDeclared(required(block, "source"), required(block, "target"), block.line);
      }
    }
  }

  /** GML writes what is not ASCII as an HTML entity. */
  private static String unescaped(String label) {
    return ENTITY
        .matcher(label)
        .replaceAll(
            entity ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(entity.group(1)))))
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
  }

  private String required(Block block, String key) {
    String value = block.values.get(key);
    if (value == null) {
      throw graph.refuse(block.line, "this " + block.key + " has no '" + key + "'");
    }
    return value;
  }

  private @Nullable Token next() {
    skipBlanksAndComments();
    if (at == text.length()) {
      return null;
    }
    int start = at++;
    if (text.charAt(start) == '"') {
      at = text.indexOf('"', at) + 1;
      if (at == 0) {
        throw graph.refuse(line, "a quotation mark is never closed");
      }
      Token string = new Token(text.substring(start + 1, at - 1), true, line);
      line += (int) string.text.chars().filter(c -> c == '\n').count();
      return string;
    }
    while (!endsWord(start) && at < text.length() && !endsWord(at)) {
      at++;
    }
    return new Token(text.substring(start, at), false, line);
  }

  private boolean endsWord(int index) {
    return Character.isWhitespace(text.charAt(index)) || "[]\"".indexOf(text.charAt(index)) >= 0;
  }

  private void skipBlanksAndComments() {
    for (boolean comment = false; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == '#' || (comment && c != '\n');
      if (!comment && !Character.isWhitespace(c)) {
        return;
      }
      line += c == '\n' ? 1 : 0;
    }
  }
}
