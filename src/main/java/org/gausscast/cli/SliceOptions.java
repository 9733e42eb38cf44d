package org.gausscast.cli;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.ResultFolder;
import picocli.CommandLine.Option;

/** The flags that choose and name some of a result's cells and protocols. */
final class SliceOptions {

  @Option(
      names = "--where",
      paramLabel = "KEY=VALUE",
      description = "Only the cells with this value, such as k=25 or k=1..3. May repeat.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--protocols",
      paramLabel = "NAME",
      description = "Only these protocols, such as baseline,reroot.")
  private List<String> protocols = new ArrayList<>();

  @Option(
      names = "--rename",
      paramLabel = "OLD=NEW",
      description = "Show a protocol, or a key's value, under another name. May repeat.")
  private List<String> renamed = new ArrayList<>();

  Slice slice(List<Path> folders) {
    Slice all = Slice.of(folders.stream().map(ResultFolder::open).toList());
    return all.where(conditions).with(names(protocols, all.protocols())).renaming(renamed);
  }

  /** Splits at commas, unless they are part of a name. */
  static List<String> names(List<String> typed, List<String> known) {
    return typed.stream()
        .flatMap(
            text ->
                known.contains(text)
                    ? Stream.of(text)
                    : Splitter.on(',').trimResults().splitToStream(text))
        .toList();
  }
}
