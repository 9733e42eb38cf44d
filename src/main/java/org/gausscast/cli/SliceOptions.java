package org.gausscast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gausscast.report.analysis.Slice;
import org.gausscast.results.ResultFolder;
import org.gausscast.text.Words;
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
    return all.where(conditions).with(Words.split(protocols, all.protocols())).renaming(renamed);
  }
}
