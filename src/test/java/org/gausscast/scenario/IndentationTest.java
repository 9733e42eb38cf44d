package org.gausscast.scenario;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndentationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "trials: 5~  network:~    k: 5|:2:3: network: is indented further than 'trials: 5' above it",
        "network:~  k: 5~faults:~  nodes: 1~   mode: random|:5:4: mode: is indented further than 'nodes: 1'",
        "network:~  k: 5~faults:~    nodes: 1~  mode: random|:5:3: mode: is indented by 2 spaces",
        "network~  k: 5|:2:3: k: is indented under 'network', which needs a colon"
      })
  void theCauseIsNamed(String yaml, String message) {
    assertThatThrownBy(() -> Fixtures.yaml(folder, yaml.replace("~", "\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
