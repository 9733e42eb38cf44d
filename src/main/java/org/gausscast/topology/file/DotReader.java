package org.gausscast.topology.file;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.gausscast.topology.file.DotLexer.Kind;

/**
 * Reads DOT by Graphviz's grammar, in one recursive descent. JGraphT's importer loses links into
 * groups and fails on escapes. Either arrow is taken in either kind of graph.
 */
final class DotReader {
  private static final int MAX_DEPTH = 200;
  private static final List<String> KEYWORDS =
      List.of("node", "edge", "graph", "digraph", "subgraph", "strict");

  /** A subgraph that is opened again by its name keeps what it had. */
  private static final class Subgraph {
    final Set<String> nodes = new LinkedHashSet<>();
    final Map<String, Subgraph> named = new HashMap<>();
  }

  private final DotLexer lexer;
  private final GraphBuilder graph;
  private DotLexer.Token token;

  DotReader(String text, GraphBuilder graph) {
    this.graph = graph;
    lexer = new DotLexer(text, graph);
    token = lexer.next();
  }

  void read() {
    accept("strict");
    if (!accept("digraph")) {
      expect("graph");
    }
    if (isId()) {
      id();
    }
    body(new Subgraph(), 0);
    while (token.is(";")) {
      token = lexer.next();
    }
    if (token.is("graph") || token.is("digraph") || token.is("strict")) {
      throw graph.refuse(token.line(), "a second graph; a file must hold one");
    }
    if (token.kind() != Kind.END) {
      throw graph.refuse(token.line(), "not valid DOT: text after the closing brace");
    }
  }

  private void body(Subgraph scope, int depth) {
    if (depth > MAX_DEPTH) {
      throw graph.refuse(token.line(), "subgraphs are nested over " + MAX_DEPTH + " deep");
    }
    expect("{");
    while (!accept("}")) {
      if (accept("graph") || accept("node") || accept("edge")) {
        attributes();
      } else if (!accept(";")) {
        statement(scope, depth);
      }
    }
  }

  private void statement(Subgraph scope, int depth) {
    int line = token.line();
    boolean ofNodes = isId();
    String first = ofNodes ? id() : null;
    if (ofNodes && accept("=")) {
      id();
      return;
    }
    List<Collection<String>> ends = new ArrayList<>();
    ends.add(first == null ? subgraph(scope, depth) : nodes(first, scope));
    while (accept("--")) {
      boolean plain = isId();
      ends.add(plain ? nodes(id(), scope) : subgraph(scope, depth));
      ofNodes &= plain;
    }
    Map<String, String> attributes = attributes();
    if (ends.size() == 1 && ofNodes) {
      attributes.remove("label", "\\N");
      attributes.computeIfPresent("label", (key, label) -> label.replaceAll("\\\\[nlr]", " "));
      ends.get(0).forEach(node -> graph.describe(node, attributes));
    }
    // Graphviz too makes the links only once it has read the whole statement.
    for (int i = 1; i < ends.size(); i++) {
      if (!ofNodes) {
        graph.markMisreadable();
      }
      for (String from : ends.get(i).isEmpty() ? List.<String>of() : ends.get(i - 1)) {
        ends.get(i).forEach(to -> graph.link(from, to, line));
      }
    }
  }

  /** Nodes with commas between, each perhaps with a port and a compass point. */
  private List<String> nodes(String first, Subgraph scope) {
    List<String> nodes = new ArrayList<>();
    do {
      String node = printable(nodes.isEmpty() ? first : id());
      graph.mention(node, token.line());
      nodes.add(node);
      for (int parts = 0; parts < 2 && accept(":"); parts++) {
        id();
      }
    } while (accept(","));
    scope.nodes.addAll(nodes);
    return nodes;
  }

  /** Graphviz allows any name, but a result's field must be one line, and not empty. */
  private String printable(String name) {
    if (name.isEmpty()) {
      return "\"\"";
    }
    if (name.contains("\\")) {
      graph.markMisreadable();
    }
    StringBuilder shown = new StringBuilder();
    name.chars().forEach(c -> shown.append((char) (Character.isISOControl(c) ? 0x2400 + c : c)));
    return shown.toString();
  }

  private Set<String> subgraph(Subgraph scope, int depth) {
    if (!token.is("subgraph") && !token.is("{")) {
      throw unexpected("a node, a subgraph or '}'");
    }
    Subgraph inner =
        accept("subgraph") && isId()
            ? scope.named.computeIfAbsent(id(), name -> new Subgraph())
            : new Subgraph();
    if (token.is("{")) {
      body(inner, depth + 1);
    }
    if (depth > 0) {
      scope.nodes.addAll(inner.nodes);
    }
    return inner.nodes;
  }

  @CanIgnoreReturnValue
  private Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    while (accept("[")) {
      while (!accept("]")) {
        String key = id();
        attributes.put(key, accept("=") ? id() : "true");
        if (!accept(",")) {
          accept(";");
        }
      }
    }
    return attributes;
  }

  private boolean isId() {
    return token.kind() == Kind.QUOTED
        || (token.kind() == Kind.BARE && KEYWORDS.stream().noneMatch(token::is));
  }

  @CanIgnoreReturnValue
  private String id() {
    if (!isId()) {
      throw unexpected("a name");
    }
    boolean quoted = token.kind() == Kind.QUOTED;
    StringBuilder id = new StringBuilder(token.text());
    token = lexer.next();
    while (quoted && accept("+")) {
      if (token.kind() != Kind.QUOTED) {
        throw unexpected("a quoted string after '+'");
      }
      id.append(token.text());
      token = lexer.next();
    }
    return id.toString();
  }

  @CanIgnoreReturnValue
  private boolean accept(String word) {
    boolean found = token.is(word);
    token = found ? lexer.next() : token;
    return found;
  }

  private void expect(String word) {
    if (!accept(word)) {
      throw unexpected("'" + word + "'");
    }
  }

  private BadInputException unexpected(String expected) {
    String found =
        token.kind() == Kind.END ? "the file ends" : "found " + Words.quote(token.text());
    return graph.refuse(token.line(), "not valid DOT: expected " + expected + ", but " + found);
  }
}
