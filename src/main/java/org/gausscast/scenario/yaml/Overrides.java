package org.gausscast.scenario.yaml;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gausscast.scenario.yaml.Value.Items;
import org.gausscast.scenario.yaml.Value.Mapping;
import org.gausscast.scenario.yaml.Value.Scalar;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** Puts a value at a dotted key of a scenario that is not yet checked. */
public final class Overrides {
  private Overrides() {}

  /** Applies {@code KEY=VALUE}, whose value is YAML. */
  public static Value apply(Value root, String assignment) {
    int equals = assignment.indexOf('=');
    if (equals <= 0) {
      throw new BadInputException(
          "--set: expected KEY=VALUE, such as network.k=10, but found " + Words.quote(assignment));
    }
    String key = assignment.substring(0, equals).strip();
    String text = assignment.substring(equals + 1);
    Origin at = new Origin("--set", 0, 0);
    // A name is text whatever it holds, so it needs no YAML quoting on top of the shell's.
    boolean isName =
        key.toLowerCase(Locale.ROOT).matches("(.*\\.)?name") && !text.matches("\".*\"|'.*'");
    Value value =
        isName ? new Scalar(text, false, at) : YamlReader.read(text, "--set", false, any -> true);
    return set(root, key, value);
  }

  public static Value set(Value root, String dottedKey, Value value) {
    List<String> path = Splitter.on('.').splitToList(dottedKey);
    if (path.size() > YamlReader.MAX_DEPTH) {
      throw new BadInputException(
          value.at() + ": " + Words.quote(dottedKey) + " has too many parts");
    }
    return set(root, path, 0, value);
  }

  private static Value set(@Nullable Value old, List<String> path, int depth, Value value) {
    if (depth == path.size()) {
      return value;
    }
    String step = path.get(depth);
    if (old instanceof Items list) {
      int index = indexIn(list, step);
      if (index < 0) {
        String parent = String.join(".", path.subList(0, depth));
        throw new BadInputException(
            "%s: %s: %s is a list; set all of it, or one item, as in %s.0.%s"
                .formatted(value.at(), String.join(".", path), parent, parent, step));
      }
      List<Value> items = new ArrayList<>(list.items());
      items.set(index, set(items.get(index), path, depth + 1, value));
      return new Items(items, list.at());
    }
    Mapping mapping = old instanceof Mapping given ? given : new Mapping(List.of(), value.at());
    if (old instanceof Scalar word && Numbers.parse(word.text()) == null) {
      // A bare word, such as `reroot`, is short for {type: reroot}.
      mapping = mapping.with("type", word);
    }
    return mapping.with(step, set(mapping.find(step), path, depth + 1, value));
  }

  /** An item is found by its position from 0, or by its name. */
  private static int indexIn(Items list, String step) {
    for (int i = 0; i < list.items().size(); i++) {
      Value name = list.items().get(i);
      if (name instanceof Mapping item) {
        name = item.find(item.has("name") ? "name" : "type");
      }
      if (step.equals(Integer.toString(i))
          || (name instanceof Scalar word && Words.fold(word.text()).equals(Words.fold(step)))) {
        return i;
      }
    }
    return -1;
  }
}
