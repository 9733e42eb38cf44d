package org.gausscast.cli;

import java.util.List;
import org.gausscast.text.Words;
import org.gausscast.topology.Arithmetic;
import org.gausscast.topology.EisensteinJacobi;
import org.gausscast.topology.Gaussian;
import org.gausscast.topology.NetworkKind;
import picocli.CommandLine.Option;

/** The {@code --topology} flag of the commands that work on a dense network's arithmetic. */
final class DenseOption {
  @Option(
      names = "--topology",
      paramLabel = "NAME",
      description = "gaussian (default) or eisenstein-jacobi.")
  private String topology = "gaussian";

  Arithmetic withDiameter(long k) {
    String typed = NetworkKind.named(topology).map(NetworkKind::id).orElse(topology);
    return Words.choose("--topology", typed, List.of("gaussian", "eisenstein-jacobi"))
            .equals("gaussian")
        ? new Gaussian(k)
        : new EisensteinJacobi(k);
  }
}
