package org.gausscast.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gausscast.testing.Fixtures;
import org.gausscast.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
  private static final Path FILE = Path.of("scenarios/gausscast.schema.json");
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
          .getSchema(Extensions.standard().schema());

  @Test
  void theShippedSchemaIsCurrent() {
    assertThat(FILE)
        .as("to renew it, delete it and run: ./gausscast init scenarios/scratch.yaml")
        .hasContent(Extensions.standard().schema());
  }

  static List<Path> scenarios() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
      return Stream.concat(
              files.filter(file -> file.toString().endsWith(".yaml")),
              Stream.of(Path.of("src/main/resources/org/gausscast/cli/starter.yaml")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void acceptsEachShippedScenarioAsWrittenAndAsResolved(Path file) throws IOException {
    assertThat(SCHEMA.validate(Files.readString(file), InputFormat.YAML)).isEmpty();
    assertThat(SCHEMA.validate(Scenario.load(file).toJson(), InputFormat.JSON)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trials: 5",
        "network: {k: 0}",
        "network: {k: 5, width: 2}",
        "network: {topology: torus, width: 3}",
        "{network: {k: 5}, trails: 1}",
        "{network: {k: 5}, links: {loss: [0, 2]}}",
        "{network: {k: 5}, protocols: [flod]}",
        "{network: {k: 5}, faults: {nodes: 1, fixed: []}}"
      })
  void rejectsWhatTheReaderRejects(String text, @TempDir Path folder) {
    assertThat(SCHEMA.validate(text, InputFormat.YAML)).isNotEmpty();
    assertThatThrownBy(() -> Fixtures.yaml(folder, text)).isInstanceOf(BadInputException.class);
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    String manual = Files.readString(Path.of("docs/scenarios.md"));
    Set<String> keys =
        Pattern.compile("\"(\\w+)\": \\{\\s+\"description\"")
            .matcher(Extensions.standard().schema())
            .results()
            .map(match -> match.group(1))
            .collect(Collectors.toSet());
    assertThat(keys)
        .hasSizeGreaterThan(30)
        .allMatch(key -> Pattern.compile("[`.{ ]" + key + "[`:]").matcher(manual).find());
  }
}
