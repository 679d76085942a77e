package org.ictus.internal.device.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.List;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Json;
import org.ictus.internal.delivery.MarkerStream;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.Loopback;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkerStreamTest {
  @ParameterizedTest
  @ValueSource(strings = {"seizure.started", "seizure.possible"})
  void anotherProgramReadsEachAlarmAsJson(String type) {
    Loopback.require();
    LslApi lsl = Liblsl.api();
    // Ictus reads no markers, so its binding lacks these two calls.
    NativeLibrary library = Native.getNativeLibrary(lsl);
    String bed = Loopback.uniqueName() + "-é";
    try (var markers = new MarkerStream(bed);
        Discovery discovery = Discovery.search()) {
      StreamInfo stream =
          discovery.streams().stream()
              .filter(s -> s.name().equals("ictus-" + bed))
              .findFirst()
              .orElseThrow();
      Pointer inlet = lsl.lsl_create_inlet(discovery.handle(stream), 10, 0, 0);
      int[] error = new int[1];
      lsl.lsl_open_stream(inlet, 30, error);

      markers.publish(Hubs.event(bed, Mode.LIVE, new News.Heartbeat(BedState.MONITORING)));
      markers.publish(
          Hubs.event(
              bed,
              Mode.LIVE,
              type.equals("seizure.started")
                  ? Hubs.started("a", 10, 12.5)
                  : new News.SeizurePossible(
                      "a", 10, 12.5, 1, List.of(), "left", "temporal", 3, "2020-01-01T00:00:00Z")));
      var text = new Pointer[1];
      library
          .getFunction("lsl_pull_sample_str")
          .invokeDouble(new Object[] {inlet, text, 1, 30.0, error});
      JsonNode marker = Json.tree(text[0].getString(0, "UTF-8"));
      library.getFunction("lsl_destroy_string").invokeVoid(new Object[] {text[0]});
      lsl.lsl_destroy_inlet(inlet);

      assertThat(stream.type()).isEqualTo("Markers");
      assertThat(marker.get("type").asText()).isEqualTo(type);
      assertThat(marker.at("/data/bed").asText()).isEqualTo(bed);
      assertThat(marker.at("/data/raised_s").asDouble()).isEqualTo(12.5);
    }
  }
}
