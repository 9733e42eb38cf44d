package org.gausscast.topology.file;

import static java.util.Objects.requireNonNullElse;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gausscast.text.TextFiles;
import org.gausscast.text.Words;

/** Reads GraphML and GEXF with the JDK's pull parser, which gives the line of each link. */
final class XmlReader {
  private static final Pattern OWN_ENTITY =
      Pattern.compile("<!ENTITY|&(?!#|(amp|lt|gt|quot|apos);)[^;\\s&]+;");

  /** A document type comes before the first element, or not at all. */
  private static final Pattern DOCTYPE = Pattern.compile("<!DOCTYPE|<\\p{L}");

  /** The attribute of a node that holds others. */
  private static final String GROUP = "yfiles.foldertype";

  /** A node whose element is still open. */
  private record OpenNode(String id, int line, Map<String, String> attributes) {}

  private final XMLStreamReader xml;
  private final GraphBuilder graph;
  private final Deque<String> open = new ArrayDeque<>();
  private final Deque<OpenNode> nodes = new ArrayDeque<>();
  private final Map<String, String> keyNames = new HashMap<>();
  private String dataName = "";
  private int graphs;

  private XmlReader(XMLStreamReader xml, GraphBuilder graph) {
    this.xml = xml;
    this.graph = graph;
  }

  static void read(String text, GraphBuilder graph) {
    if (DOCTYPE.matcher(text).results().limit(1).anyMatch(first -> first.group().length() > 2)) {
      Matcher entity = OWN_ENTITY.matcher(text);
      if (entity.find()) {
        throw graph.refuse(
            TextFiles.lineAt(text, entity.start()),
            "XML entities are never resolved; write their text out");
      }
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count each &amp; against these. With no DTD, nothing can expand.
    for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, 0);
    }
    try {
      new XmlReader(factory.createXMLStreamReader(new StringReader(text)), graph).elements();
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw graph.refuse(
          e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
          "not well-formed XML: " + cause);
    }
  }

  private void elements() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        String parent = open.isEmpty() ? "" : open.element();
        open.push(xml.getLocalName());
        start(parent, xml.getLocation().getLineNumber());
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        end(open.pop());
      } else if (event == XMLStreamConstants.CHARACTERS
          && !dataName.isEmpty()
          && !nodes.isEmpty()) {
        Map<String, String> attributes = nodes.element().attributes;
        attributes.merge(
            dataName,
            xml.getText(),
            (before, more) -> before.length() > 200 ? before : before + more);
      }
    }
  }

  private void start(String parent, int line) {
    dataName = "";
    switch (parent + "/" + xml.getLocalName()) {
      case "/graphml", "/gexf", "/graph" -> {}
      case "graph/node", "nodes/node" -> {
        nodes.push(new OpenNode(attribute("id"), line, new HashMap<>()));
        copy("label");
        graph.parent(xml.getAttributeValue(null, "pid"));
        copy(GROUP);
      }
      case "node/graph", "node/nodes" ->
          nodes.stream().limit(1).forEach(node -> node.attributes.put(GROUP, ""));
      case "graph/edge", "edges/edge" ->
          graph.linkDeclared(attribute("source"), attribute("target"), line);
      case "graph/hyperedge" ->
          throw graph.refuse(line, "a hyperedge is not a link between two nodes");
      case "graphml/key" -> {
        String name = requireNonNullElse(xml.getAttributeValue(null, "attr.name"), "");
        keyNames.put(xml.getAttributeValue(null, "id"), name.toLowerCase(Locale.ROOT));
      }
      case "node/data" -> dataName = keyNames.getOrDefault(xml.getAttributeValue(null, "key"), "");
      case "ShapeNode/NodeLabel" -> dataName = "label";
      case "node/position", "ShapeNode/Geometry" -> List.of("x", "y").forEach(this::copy);
      case "graphml/graph", "gexf/graph" -> {
        if ("dynamic".equals(xml.getAttributeValue(null, "mode"))) {
          graph.warn(
              line,
              "the graph changes with time; all its links are read, though some may never coexist");
        }
        if (++graphs > 1) {
          throw graph.refuse(line, "a second graph; a file must hold one");
        }
      }
      default -> {
        if (parent.isEmpty()) {
          String name = "XML with the root element " + Words.quote(xml.getLocalName());
          throw String.valueOf(xml.getNamespaceURI()).contains("sndlib")
              ? UnsupportedFormats.refuse(
                  "SNDlib's XML", "write each link's source and target as an edge list", graph)
              : UnsupportedFormats.refuse(name, "convert it to GraphML or GEXF", graph);
        }
      }
    }
  }

  private void copy(String name) {
    String value = xml.getAttributeValue(null, name);
    if (value != null && !nodes.isEmpty()) {
      nodes.element().attributes.put(name, value);
    }
  }

  private void end(String element) {
    dataName = "";
    if (element.equals("node") && ("graph".equals(open.peek()) || "nodes".equals(open.peek()))) {
      OpenNode node = nodes.pop();
      if (node.attributes.containsKey(GROUP)) {
        graph.group(node.id, node.line);
      } else {
        graph.declare(node.id, node.line);
        graph.describe(node.id, node.attributes);
      }
    }
  }

  private String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    if (value == null) {
      throw graph.refuse(
          xml.getLocation().getLineNumber(),
          "this " + xml.getLocalName() + " has no '" + name + "'");
    }
    return value;
  }
}
