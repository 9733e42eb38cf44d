package org.gausscast.scenario.yaml;

/** Where a value was written. Line 0 stands for a place with no lines, such as {@code --set}. */
public record Origin(String file, int line, int column) {
  public static final Origin DEFAULT = new Origin("(default)", 0, 0);

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + ":" + column;
  }
}
