package org.gausscast.scenario.yaml;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Where a value was written. Line 0 stands for a place with no lines, such as {@code --set}.
 *
 * @hidden
 */
@API(status = INTERNAL)
public record Origin(String file, int line, int column) {
  public static final Origin DEFAULT = new Origin("(default)", 0, 0);

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + ":" + column;
  }
}
