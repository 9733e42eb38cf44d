package org.gausscast.topology;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gausscast.text.TextFiles;

/** Reads GraphML with the JDK's pull parser, which gives the line of each link. */
final class GraphMlReader {
  private static final Pattern OWN_ENTITY =
      Pattern.compile("<!ENTITY|&(?!#|(amp|lt|gt|quot|apos);)[^;\\s&]+;");

  private GraphMlReader() {}

  static void read(String text, GraphBuilder graph) {
    if (text.contains("<!DOCTYPE")) {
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
    try {
      elements(factory.createXMLStreamReader(new StringReader(text)), graph);
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      throw graph.refuse(
          e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
          "not well-formed XML: " + cause);
    }
  }

  private static void elements(XMLStreamReader xml, GraphBuilder graph) throws XMLStreamException {
    Deque<String> open = new ArrayDeque<>();
    int graphs = 0;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        int line = xml.getLocation().getLineNumber();
        String parent = open.isEmpty() ? "" : open.element();
        open.push(xml.getLocalName());
        switch (parent + "/" + xml.getLocalName()) {
          case "graph/node" -> graph.declare(attribute(xml, "id", graph), line);
          case "graph/edge" ->
              graph.linkDeclared(
                  attribute(xml, "source", graph), attribute(xml, "target", graph), line);
          case "graph/hyperedge" ->
              throw graph.refuse(line, "a hyperedge is not a link between two nodes");
          case "graphml/graph" -> graphs++;
          default -> {}
        }
        if (graphs > 1) {
          throw graph.refuse(line, "a second graph; a file must hold one");
        }
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name, GraphBuilder graph) {
    String value = xml.getAttributeValue(null, name);
    if (value == null) {
      throw graph.refuse(
          xml.getLocation().getLineNumber(),
          "this " + xml.getLocalName() + " has no '" + name + "'");
    }
    return value;
  }
}
