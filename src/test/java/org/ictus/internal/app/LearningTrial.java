package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.common.Json;
import org.ictus.internal.common.Numbers;
import org.ictus.internal.common.Period;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.ModelFile;
import org.ictus.internal.detect.Models;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Measures the whole bedside loop for docs/review.md. It takes minutes, so its name keeps it out of
 * the usual run: {@code mvn test -Dtest=LearningTrial}.
 */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class LearningTrial {
  private static final List<String> SCALP_SETS =
      List.of(
          "absence",
          "adhd",
          "chbmit",
          "chbmit-interictal",
          "chbmit-leadin",
          "chbmit-onset",
          "dasps",
          "dementia",
          "eegmat",
          "eegmmidb",
          "guinea-bissau",
          "marche",
          "michigan-full",
          "iiic",
          "moscow",
          "vecams",
          "mumtaz",
          "muse",
          "nrem-sleep",
          "openbci-frontal",
          "siena");

  @TempDir Path scratch;

  @Test
  void leavesEachRecordingOutInTurn() throws Exception {
    var allBefore = new ArrayList<Patient.Played>();
    var allAfter = new ArrayList<Patient.Played>();
    for (Patient patient : patients()) {
      Model base = baseWithout(patient);
      var before = new ArrayList<Patient.Played>();
      var after = new ArrayList<Patient.Played>();
      int warnings = 0;
      for (LabelledRecording remaining : patient.recordings()) {
        try (var rig =
            new Rig(Files.createTempDirectory(scratch, "state"), base, "0", null, Rig.BED)) {
          for (LabelledRecording other : patient.recordings()) {
            if (!other.equals(remaining)) {
              review(rig, Patient.play(rig, other));
            }
          }
          warnings += rig.learn().at("/comparison/worse").asBoolean() ? 1 : 0;
          before.add(Patient.play(rig, remaining));
          rig.api.post(Rig.BED_PATH + "/model", "{'use':'learned'}");
          after.add(Patient.play(rig, remaining));
        }
      }
      System.out.println(row(patient.subject(), before, after) + " " + warnings + " warning(s)");
      allBefore.addAll(before);
      allAfter.addAll(after);
    }
    System.out.println(row("All", allBefore, allAfter));
    assertThat(delays(allAfter).length).isGreaterThanOrEqualTo(delays(allBefore).length);
  }

  private static List<Patient> patients() throws IOException {
    try (Stream<Path> folders = Files.list(Shared.path("data/chbmit-onset"))) {
      return folders
          .filter(Files::isDirectory)
          .sorted()
          .map(Patient::of)
          .filter(patient -> patient.recordings().size() >= 3)
          .toList();
    }
  }

  private Model baseWithout(Patient patient) {
    Path file = scratch.resolve(patient.subject());
    double threshold = Models.resolve(Models.SCALP).alarm().thresholds().normal();
    var command =
        new ArrayList<Object>(
            List.of(
                "train", "--without", patient.subject(), "--threshold", threshold, "--out", file));
    SCALP_SETS.forEach(set -> command.add(Shared.path("data/" + set)));
    Cli trained = Cli.run(command.toArray());
    assertThat(trained.exitCode()).as(trained.err()).isZero();
    return ModelFile.read(file);
  }

  private static void review(Rig rig, Patient.Played played) {
    for (Alarm alarm : played.alarms()) {
      Period seizure = played.seizure();
      rig.api.post(
          Rig.verdictOn(alarm),
          Json.line(
              played.isTrue(alarm)
                  ? Map.of(
                      "verdict",
                      "seizure",
                      "onset_at",
                      rig.at(seizure.from()),
                      "end_at",
                      rig.at(seizure.to()))
                  : Map.of("verdict", "false")));
    }
    played.markIfMissed(rig);
  }

  private static double[] delays(List<Patient.Played> runs) {
    return runs.stream().flatMapToDouble(run -> run.delaySeconds().stream()).sorted().toArray();
  }

  private static String row(String name, List<Patient.Played> before, List<Patient.Played> after) {
    Function<List<Patient.Played>, String> cells =
        runs -> {
          double[] delays = delays(runs);
          int caught = delays.length;
          String median =
              caught == 0
                  ? "-"
                  : Numbers.fixed((delays[caught / 2] + delays[(caught - 1) / 2]) / 2, 1);
          return caught
              + " | "
              + runs.stream().mapToLong(Patient.Played::falseStarts).sum()
              + " | "
              + median;
        };
    return "| %s | %s | %s | %s |"
        .formatted(name, before.size(), cells.apply(before), cells.apply(after));
  }
}
