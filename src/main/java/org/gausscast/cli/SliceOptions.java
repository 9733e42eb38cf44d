package org.gausscast.cli;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.ResultFolder;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The result folder, and the flags that choose some of its cells and protocols. */
final class SliceOptions {
  @Parameters(paramLabel = "DIR", description = "A finished result folder.")
  private Path folder;

  @Option(
      names = "--where",
      paramLabel = "KEY=VALUE",
      description = "Only the cells with this value, such as k=25. May repeat.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--protocols",
      paramLabel = "NAME",
      description = "Only these protocols, such as baseline,reroot.")
  private List<String> protocols = new ArrayList<>();

  Slice slice() {
    Slice all = Slice.of(ResultFolder.open(folder));
    return all.where(conditions).with(names(protocols, all.protocols()));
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
