package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stay stays whole and its own through the less usual things that people do with it. */
class WholeStayTest {
  private static final Duration YEAR = Duration.ofDays(365);

  @TempDir Path scratch;

  private ClockedWard ward() {
    return new ClockedWard(scratch.resolve("state")).start();
  }

  private static String admit(ClockedWard ward, String patient) {
    ward.api.post(ward.path() + "/admit", "{'patient_id':'" + patient + "'}");
    return ward.stay().id();
  }

  @Test
  void twoMarkedSeizuresUnderOneAlarmAreBothReported() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).seizure(60);
      for (int onset : List.of(15, 50)) {
        ward.api.post(
            ward.path() + "/missed-seizure",
            "{" + ward.api.edges(ward.path(), onset, onset + 10) + "}");
      }

      assertThat(ward.report().get("seizures").findValuesAsText("onset_s"))
          .containsExactly("15.0", "50.0");
    }
  }

  @Test
  void aSeizureGoesOnInTheReportForAsLongAsItsMonitorRuns() throws Exception {
    try (var ward = ward()) {
      assertThat(ward.calm(10).loud(20).report().get("seizures").findValuesAsText("ongoing"))
          .containsExactly("true");

      ward.crash();

      assertThat(
              Cli.run("report", "--state", ward.state, "--json")
                  .json()
                  .get("seizures")
                  .findValuesAsText("ongoing"))
          .containsExactly("false");
      ward.start();
    }
  }

  @Test
  void aPatientWhoHasHadNoSignalDoesNotGetTheLastOnesReport() throws Exception {
    try (var ward = ward()) {
      ward.calm(10).seizure(20);
      String id = admit(ward, "4711");

      JsonNode report = ward.silent(10).report();

      assertThat(report.get("stay_id").asText()).isEqualTo(id);
      assertThat(report.get("watched_s").asDouble()).isZero();
    }
  }
}
