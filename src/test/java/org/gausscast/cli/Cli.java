package org.gausscast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.gausscast.testing.Fixtures;

/** One command, run in this JVM. */
public record Cli(int exit, String out, String err) {
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.execute(
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Cli(exit, out.toString(), err.toString());
  }

  /** Runs a command on a scenario with these keys, into the folder's {@code out}. */
  public static Cli onKeys(String command, Path folder, String keys, Object... flags) {
    Object[] fixed = {
      command, Fixtures.write(folder, "s.yaml", "{" + keys + "}"), "--out", folder.resolve("out")
    };
    return run(Stream.concat(Arrays.stream(fixed), Arrays.stream(flags)).toArray());
  }

  /** Runs a command that must succeed. */
  public static Cli ok(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.exit).as(result.err).isZero();
    return result;
  }
}
