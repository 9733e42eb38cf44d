package org.gausscast.scenario;

import java.util.List;
import java.util.Map;
import org.gausscast.scenario.yaml.Sweeps;
import org.gausscast.scenario.yaml.Value.Entry;

/**
 * One top-level key of a scenario, with the alternative of each sweep that some cells have.
 *
 * @param swept its values in the swept columns
 * @param changed its dotted keys that are not at their defaults: a list for each protocol if it is
 *     {@code protocols}, and otherwise one for all
 */
record Section(Entry entry, Map<String, String> swept, List<List<String>> changed) {
  Section(Entry entry, Map<String, String> swept) {
    this(
        entry,
        swept,
        (entry.key().equals("protocols") ? entry.value().items() : List.of(entry.value()))
            .stream()
                .map(value -> Sweeps.changedKeys(entry.with(value), entry.key()).toList())
                .toList());
  }

  List<String> changedKeys(int protocol) {
    return changed.get(changed.size() == 1 ? 0 : protocol);
  }
}
