package org.ictus.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.ictus.internal.common.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFileTest {
  private static final Path FIXTURE = Path.of("src/test/resources/compatibility/v1/personal.model");

  @TempDir Path folder;

  /** The fixture with one edit, under a checksum that matches. */
  private static byte[] edited(String pattern, String replacement) throws Exception {
    String original = Files.readAllLines(FIXTURE).get(1);
    String json = original.replaceFirst(pattern, replacement);
    assertThat(json).isNotEqualTo(original);
    byte[] hash =
        MessageDigest.getInstance("SHA-256").digest(json.getBytes(StandardCharsets.UTF_8));
    return ("ictus-model 1 " + HexFormat.of().formatHex(hash) + "\n" + json)
        .getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void aVersionOneModelOpensWholeAndIsWrittenBackUnderTheSameHash() throws IOException {
    Model model = ModelFile.read(FIXTURE);
    ModelFile.write(model, folder.resolve("copy"));

    assertThat(model.classifier().machines()).hasSize(3);
    assertThat(folder.resolve("copy"))
        .hasContent(
            Files.readString(FIXTURE).replaceFirst("model 1", "model " + ModelFile.VERSION));
  }

  @Test
  void survivesAnEditorOnWindows() throws IOException {
    byte[] saved =
        ("\uFEFF" + Files.readString(FIXTURE).replace("\n", "\r\n"))
            .getBytes(StandardCharsets.UTF_8);

    assertThat(ModelFile.hash(ModelFile.parse(saved, "m")))
        .isEqualTo(ModelFile.hash(ModelFile.read(FIXTURE)));
  }

  @Test
  void refusesAnyChangedDigitOrMissingEnd() throws IOException {
    byte[] whole = Files.readAllBytes(FIXTURE);
    var random = new Random(1);
    for (int i = 0; i < 50; i++) {
      int at = random.nextInt(whole.length - 2);
      byte[] changed = whole.clone();
      changed[at] = (byte) (changed[at] == '7' ? '8' : '7');

      assertThatThrownBy(() -> ModelFile.parse(changed, "m")).isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> ModelFile.parse(Arrays.copyOf(whole, at), "m"))
          .isInstanceOf(BadInputException.class);
    }
  }

  @Test
  void refusesALaterVersion() {
    assertThatThrownBy(
            () -> ModelFile.parse("ictus-model 99 x\n{}".getBytes(StandardCharsets.UTF_8), "m"))
        .hasMessageContaining("later Ictus");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"means\":\\[|\"means\":[1,",
        "\"weights\":\\[|\"weights\":[1,",
        "\"support_vectors\":\\[\\[|\"support_vectors\":[[1,",
        "\"inputs\":\\[\"|\"inputs\":[\"no.",
        "\"features\":\\[\"|\"features\":[\"no.",
        "\"start_windows\":\\d+|\"start_windows\":0",
        "\"pooling\":\\{.*?}|\"pooling\":null",
        "\"montage\":\"\\w+\"|\"montage\":null",
        "\"type\":\"\\w+\"|\"type\":null",
        "^.*$|null"
      })
  void refusesPartsThatDoNotFitTogether(String pattern, String replacement) throws Exception {
    byte[] bytes = edited(pattern, replacement);

    assertThatThrownBy(() -> ModelFile.parse(bytes, "m"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @CsvSource({"ictus-model 1 x, over 96 MB", "0 patient, not an Ictus model"})
  void refusesAHugeFileUnread(String start, String message) throws IOException {
    Path huge = Files.writeString(folder.resolve("huge"), start);
    try (var file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength(200 << 20);
    }

    assertThatThrownBy(() -> ModelFile.read(huge)).hasMessageContaining(message);
  }
}
