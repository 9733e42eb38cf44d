package org.gausscast.topology.file;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts DOT into tokens as Graphviz does. */
final class DotLexer {
  enum Kind {
    /** A name or a numeral; the parser tells the keywords. */
    BARE,
    /** In quotes or angle brackets. */
    QUOTED,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, int line) {
    /** Whether this is that symbol, or that keyword in any case. */
    boolean is(String word) {
      return kind != Kind.QUOTED && text.equalsIgnoreCase(word);
    }
  }

  private static final Pattern BARE =
      Pattern.compile(
          "[A-Za-z_\\x{80}-\\x{10FFFF}][\\w\\x{80}-\\x{10FFFF}]*+|-?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)");

  private final String text;
  private final Matcher bare;
  private final GraphBuilder graph;
  private int at;
  private int line = 1;

  DotLexer(String text, GraphBuilder graph) {
    this.text = text;
    this.graph = graph;
    bare = BARE.matcher(text);
  }

  Token next() {
    skipBlanksAndComments();
    int first = line;
    if (at == text.length()) {
      return new Token(Kind.END, "", first);
    }
    if (text.charAt(at) == '"' || text.charAt(at) == '<') {
      return new Token(Kind.QUOTED, text.charAt(at) == '"' ? quoted() : html(), first);
    }
    if (text.startsWith("--", at) || text.startsWith("->", at)) {
      at += 2;
      return new Token(Kind.SYMBOL, "--", first);
    }
    if (bare.region(at, text.length()).lookingAt()) {
      at = bare.end();
      return new Token(Kind.BARE, bare.group(), first);
    }
    return new Token(Kind.SYMBOL, String.valueOf(text.charAt(at++)), first);
  }

  @CanIgnoreReturnValue
  private char take(int opened, String what) {
    if (at == text.length()) {
      throw graph.refuse(opened, "not valid DOT: " + what + " is never closed");
    }
    line += text.charAt(at) == '\n' ? 1 : 0;
    return text.charAt(at++);
  }

  /** A backslash escapes only a quote and a line end; before anything else it stays. */
  private String quoted() {
    int opened = line;
    StringBuilder value = new StringBuilder();
    at++;
    for (char c = take(opened, "a quotation mark");
        c != '"';
        c = take(opened, "a quotation mark")) {
      if (c != '\\') {
        value.append(c);
        continue;
      }
      char escaped = take(opened, "a quotation mark");
      value.append(escaped == '"' ? "\"" : escaped == '\n' ? "" : "\\" + escaped);
    }
    return value.toString();
  }

  private String html() {
    int opened = line;
    int start = ++at;
    for (int depth = 1; depth > 0; ) {
      char c = take(opened, "an HTML string");
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
    }
    return text.substring(start, at - 1);
  }

  private void skipBlanksAndComments() {
    while (at < text.length()) {
      int opened = line;
      if (text.startsWith("/*", at)) {
        at += 2;
        while (!text.startsWith("*/", at)) {
          take(opened, "a comment");
        }
        at += 2;
      } else if (text.charAt(at) == '#' || text.startsWith("//", at)) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (" \t\n\f\u000B\uFEFF".indexOf(text.charAt(at)) >= 0) {
        take(opened, "the file");
      } else {
        return;
      }
    }
  }
}
