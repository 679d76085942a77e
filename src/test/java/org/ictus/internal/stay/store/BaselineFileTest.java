package org.ictus.internal.stay.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ictus.internal.detect.Baselines;
import org.ictus.internal.stay.Admission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineFileTest {
  private static final String VERSION_1 =
      """
      {"version":1,"sender":"amplifier 7","at":1.7E9,"conditioning":"ab12","channels":[{"label":"C3-P3","seconds":300.0,"levels":{"hjorth.activity":4.5}}]}
      """;

  @Test
  void readsVersion1(@TempDir Path state) throws IOException {
    StayStore store = KeptStay.begin(state, Admission.unnamed("bed")).store();
    Files.writeString(store.createHome().resolve("baselines.json"), VERSION_1);

    var channel = new Baselines.OfChannel("C3-P3", 300, Map.of("hjorth.activity", 4.5));
    assertThat(BaselineFile.read(store))
        .contains(
            new BaselineFile.Learned(
                "amplifier 7", 1.7e9, new Baselines("ab12", List.of(channel))));
  }
}
