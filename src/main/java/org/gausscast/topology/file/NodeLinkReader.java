package org.gausscast.topology.file;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSet;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gausscast.text.Words;

/** Reads JSON graphs, a node or link at a time: NetworkX's, D3's, Cytoscape's and their like. */
final class NodeLinkReader {
  private static final Pattern LINE = Pattern.compile(" at line (\\d+)");

  private record Pair(String from, String to, int line) {}

  private final JsonReader json;
  private final GraphBuilder graph;
  private final List<String> ids = new ArrayList<>();
  private final List<Pair> links = new ArrayList<>();
  private final List<List<String>> adjacency = new ArrayList<>();
  private final Map<String, String> idsByName = new HashMap<>();
  private boolean nodesHaveIds;

  /** NetworkX keeps a graph's attributes under "graph", and the JSON Graph Format all of it. */
  private final boolean entersGraph;

  private NodeLinkReader(String text, boolean entersGraph, GraphBuilder graph) {
    this.entersGraph = entersGraph;
    this.graph = graph;
    json = new JsonReader(new StringReader(text));
    // Python writes NaN and Infinity.
    json.setStrictness(Strictness.LENIENT);
  }

  static void read(String text, GraphBuilder graph) {
    NodeLinkReader reader = parse(text, graph.repeatsOldMistakes(), graph);
    (reader.ids.isEmpty() && reader.links.isEmpty() ? parse(text, true, graph) : reader).finish();
  }

  private static NodeLinkReader parse(String text, boolean entersGraph, GraphBuilder graph) {
    NodeLinkReader reader = new NodeLinkReader(text, entersGraph, graph);
    try {
      if (reader.json.peek() == JsonToken.BEGIN_OBJECT) {
        reader.object();
        if (reader.json.peek() != JsonToken.END_DOCUMENT) {
          throw graph.refuse(reader.line(), "not valid JSON: text after the closing brace");
        }
      }
    } catch (IOException | JsonParseException | IllegalStateException e) {
      throw graph.refuse(
          reader.line(),
          "not valid JSON, or cut short, near " + Words.quote(reader.json.getPath()));
    }
    return reader;
  }

  /** Gson gives its place only as text. */
  private int line() {
    Matcher place = LINE.matcher(json.toString());
    return place.find() ? Integer.parseInt(place.group(1)) : 1;
  }

  private void object() throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      String key = json.nextName();
      if (json.peek() == JsonToken.BEGIN_OBJECT
          && (key.equals("elements") || (key.equals("graph") && entersGraph))) {
        object();
      } else if (json.peek() == JsonToken.BEGIN_ARRAY
          && Set.of("nodes", "links", "edges", "adjacency", "elements").contains(key)) {
        json.beginArray();
        while (json.hasNext()) {
          item(key, JsonParser.parseReader(json), line());
        }
        json.endArray();
      } else {
        json.skipValue();
      }
    }
    json.endObject();
  }

  private void item(String list, JsonElement whole, int line) {
    JsonElement item =
        whole instanceof JsonObject object
                && object.get("data") instanceof JsonObject data
                && !object.has("id")
                && !object.has("source")
            ? data
            : whole;
    if (list.equals("nodes")
        || (list.equals("elements") && !(item instanceof JsonObject keys && keys.has("source")))) {
      node(item, !item.equals(whole), line);
    } else if (list.equals("adjacency")) {
      adjacency.add(
          item.getAsJsonArray().asList().stream().map(to -> field(to, line, "id")).toList());
    } else if (item instanceof JsonArray ends && ends.size() > 1) {
      links.add(new Pair(id(ends.get(0)), id(ends.get(1)), line));
    } else {
      links.add(
          new Pair(field(item, line, "source", "from"), field(item, line, "target", "to"), line));
    }
  }

  private void node(JsonElement item, boolean isCytoscape, int line) {
    String id = id(item);
    Map<String, String> attributes = new HashMap<>();
    if (item instanceof JsonObject node) {
      node.asMap().forEach((key, value) -> attributes.put(key.toLowerCase(Locale.ROOT), id(value)));
      id = attributes.getOrDefault("id", attributes.getOrDefault("key", "" + ids.size()));
      nodesHaveIds |= attributes.containsKey("id") || attributes.containsKey("key");
    }
    graph.declare(id, line);
    graph.describe(id, attributes);
    boolean goesByValue = isCytoscape || graph.readsAsRelease3();
    String name = attributes.get(!nodesHaveIds ? "name" : goesByValue ? "value" : "id");
    if (name != null) {
      idsByName.put(name, id);
    }
    graph.parent(isCytoscape ? attributes.get("parent") : null);
    ids.add(id);
  }

  private String field(JsonElement item, int line, String... names) {
    for (String name : names) {
      if (item instanceof JsonObject object && object.has(name)) {
        return id(object.get(name));
      }
    }
    throw graph.refuse(line, "this link has no '" + names[0] + "'");
  }

  /** A list is one of Python's tuples, and is spelt as in its edge lists. */
  private static String id(JsonElement value) {
    if (value instanceof JsonArray tuple) {
      return tuple.asList().stream().map(NodeLinkReader::id).collect(joining(", ", "(", ")"));
    }
    return value.isJsonPrimitive() ? value.getAsString() : "";
  }

  private void finish() {
    if (links.isEmpty() && adjacency.isEmpty()) {
      throw graph.refuse(
          1,
          "is JSON, but has no 'links' or 'edges' to list its links; write it with networkx.node_link_data, or as an edge list");
    }
    // D3's links name nodes by their places, even if they have ids.
    if (links.stream().noneMatch(link -> graph.has(link.from) || graph.has(link.to))) {
      IntStream.range(0, ids.size()).forEach(i -> idsByName.putIfAbsent("" + i, ids.get(i)));
    }
    for (Pair link : links) {
      if (ids.isEmpty()) {
        graph.link(link.from, link.to, link.line);
      } else {
        graph.linkDeclared(named(link.from), named(link.to), link.line);
      }
    }
    if (!adjacency.isEmpty()) {
      graph.checkCount(ids.size(), adjacency.size(), "adjacency list", 1);
    }
    Set<Set<String>> listed = new HashSet<>();
    for (int i = 0; i < adjacency.size(); i++) {
      for (String to : adjacency.get(i)) {
        if (listed.add(ImmutableSet.of(ids.get(i), to))) {
          graph.linkDeclared(ids.get(i), to, 1);
        }
      }
    }
  }

  /** Nodes with no id go by their place in the list, or by their names. */
  private String named(String end) {
    return graph.has(end) ? end : idsByName.getOrDefault(end, end);
  }
}
