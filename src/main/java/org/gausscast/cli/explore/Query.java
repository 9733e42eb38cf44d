package org.gausscast.cli.explore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import org.gausscast.text.BadInputException;
import org.gausscast.text.Words;
import org.jspecify.annotations.Nullable;

/** The keys and values after a request's question mark. */
record Query(ListMultimap<String, String> values) {
  static Query parse(@Nullable String raw) {
    ListMultimap<String, String> values = ArrayListMultimap.create();
    for (String pair : Splitter.on('&').omitEmptyStrings().split(Strings.nullToEmpty(raw))) {
      List<String> parts = Splitter.on('=').limit(2).splitToList(pair);
      values.put(parts.get(0), parts.size() < 2 ? "" : URLDecoder.decode(parts.get(1), UTF_8));
    }
    return new Query(values);
  }

  Optional<List<String>> all(String key) {
    return Optional.of(values.get(key)).filter(list -> !list.isEmpty());
  }

  Optional<String> text(String key) {
    return all(key).map(list -> list.get(0));
  }

  Optional<Integer> whole(String key) {
    Optional<String> text = text(key);
    if (text.isPresent() && !text.get().matches("\\d{1,9}")) {
      throw new BadInputException(
          key + ": expected a whole number, but found " + Words.quote(text.get()));
    }
    return text.map(Integer::valueOf);
  }
}
