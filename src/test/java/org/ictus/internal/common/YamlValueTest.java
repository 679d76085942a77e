package org.ictus.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlValueTest {
  private enum Kind {
    SEIZURE,
    NO_SIGNAL
  }

  private record Rule(String url, List<Kind> events, @Nullable Integer maxTries) {}

  private static YamlValue parse(String yaml) throws IOException {
    return YamlValue.parse(
        "a.yaml", new ByteArrayInputStream(yaml.getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
  void textIsReadInTheEncodingThatYamlNames(String encoding) throws IOException {
    byte[] yaml = "bed: Leito nº 3".getBytes(Charset.forName(encoding));

    assertThat(
            YamlValue.parse("a.yaml", new ByteArrayInputStream(yaml)).entries().get("bed").text())
        .isEqualTo("Leito nº 3");
  }

  @Test
  void anotherEncodingIsRefusedByLine() {
    byte[] yaml = "url: a\nbed: Leito nº 3".getBytes(StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> YamlValue.parse("a.yaml", new ByteArrayInputStream(yaml)))
        .hasMessage("a.yaml, line 2: this is not UTF-8 text. Save the file as UTF-8.");
  }

  @Test
  void ownKeysWinOverMergedOnesAndEarlierMergesOverLater() throws IOException {
    YamlValue list =
        parse(
            "- &a {url: a, Max-Tries: 1}\n- &b {url: b, max_tries: 2, events: 'seizure, no-signal'}\n- {<<: [*a, *b], url: off}");

    assertThat(list.items().get(2).as(Rule.class, "a rule"))
        .isEqualTo(new Rule("off", List.of(Kind.SEIZURE, Kind.NO_SIGNAL), 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "&a {<<: *a}|line 1: this block contains itself",
        "&a {<<: {<<: [*a]}}|contains itself",
        "url: a~events:~- seizure~- fire|line 4: 'events' must be one of seizure, no-signal",
        "max_tries: 2|line 1: 'url' is missing",
        "url: a~tries: 2|line 2: 'tries' is not a rule key. The keys are: url, events, max_tries",
        "url: a~---~url: b|line 3: a second document"
      })
  void aMistakeIsRefusedByLine(String yaml, String message) {
    assertThatThrownBy(() -> parse(yaml.replace('~', '\n')).as(Rule.class, "a rule"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void mergesThatDoubleAtEachLevelAreEachReadOnce() throws IOException {
    String levels =
        IntStream.range(0, 60)
            .mapToObj(i -> "- &m%d {<<: [*m%d, *m%d]}\n".formatted(i + 1, i, i))
            .collect(Collectors.joining());

    assertThat(parse("- &m0 {url: a}\n" + levels).items().get(60).entries())
        .containsOnlyKeys("url");
  }
}
