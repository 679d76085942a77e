package org.ictus.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Folders;
import org.ictus.internal.dataset.DataSets;
import org.ictus.internal.dataset.LabelledRecording;
import org.ictus.internal.detect.Focus;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.eeg.LabelledEvent;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Night;
import org.ictus.internal.testing.Patient;
import org.ictus.internal.testing.Shared;
import org.ictus.internal.testing.Spliced;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plays {@link Night}s through {@code ictus monitor}, and counts what a person is told. It takes
 * minutes, so it runs only when named. {@code -Dnights.data} and {@code -Dnights.model} choose
 * other people and another model.
 */
class NightsTrial {
  private static final double BACK_DATED_SECONDS = 10;
  private static final int HOSTS_A_SET = 2;

  /** From Siena's own table. */
  private static final Map<Focus.Side, String> SIDES =
      Map.of(Focus.Side.RIGHT, "sub-PN(00|11|17)", Focus.Side.LEFT, "sub-PN(01|05|06|07|12|14)");

  /** One alarm as it was told, in seconds from the night's start. */
  record Told(double raised, double onset, double end, String side, double hz) {}

  private final Path data =
      Path.of(System.getProperty("nights.data", Shared.path("data").toString()));
  private final String model = System.getProperty("nights.model", Models.SCALP);
  private final Map<String, List<Boolean>> outcomes = new TreeMap<>();

  @TempDir Path scratch;

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void tellsTheTruthOfEachNight() throws IOException {
    for (String set : List.of("dementia", "eegmat", "mumtaz", "nrem-sleep", "siena")) {
      for (Path person : people(set, HOSTS_A_SET)) {
        judge(person, () -> Night.ofStatus(background(person), random(person)));
      }
    }
    for (String set : List.of("siena", "chbmit-onset")) {
      for (Path person : people(set, Integer.MAX_VALUE)) {
        judge(
            person,
            () ->
                Night.ofSeizures(
                    background(person), seizures(person), side(person), random(person)));
      }
    }
    for (String set : List.of("dreams-sleep", "nrem-sleep", "moscow")) {
      for (Path person : people(set, HOSTS_A_SET)) {
        judge(person, () -> Night.ofSleep(background(person), random(person)));
      }
    }
    outcomes.forEach(
        (claim, held) ->
            System.out.printf(
                "| %s | %d of %d |%n", claim, Collections.frequency(held, true), held.size()));

    assertThat(share("status: one alarm, in 30 s, to the end, within 0.4 Hz"))
        .isGreaterThanOrEqualTo(0.9);
    assertThat(share("later seizure: its own onset")).isGreaterThanOrEqualTo(0.9);
    assertThat(share("final side: not the wrong one")).isOne();
  }

  void judge(Path person, Supplier<Night> composer) throws IOException {
    Night night = composer.get();
    var told = new ArrayList<Told>();
    Path folder = Files.createTempDirectory(scratch, "night");
    int from = 0;
    for (int to :
        IntStream.concat(
                night.truths.stream().mapToInt(Night.Truth::restartSeconds).filter(at -> at > 0),
                IntStream.of(night.patient.seconds()))
            .toArray()) {
      told.addAll(watch(night.patient.cut(from, to), from, folder));
      from = to;
    }
    Folders.delete(folder);
    for (Night.Truth truth : night.truths) {
      judge(truth, told.stream().filter(alarm -> overlaps(alarm, truth)).toList(), person);
    }
    List<Told> stray =
        told.stream()
            .filter(alarm -> night.truths.stream().noneMatch(truth -> overlaps(alarm, truth)))
            .toList();
    note("night: no alarm in its background", stray.isEmpty(), person + " " + stray);
  }

  /** A piece that follows another in the same folder is a restart. */
  List<Told> watch(Patient piece, int fromSeconds, Path folder) {
    Cli run =
        Cli.run(
            "monitor",
            piece.write(folder, "spliced-" + fromSeconds),
            "--model",
            model,
            "--state",
            folder.resolve("state"),
            "--speed",
            "max",
            "--http",
            "off",
            "--json");
    List<JsonNode> started = run.events("seizure.started");
    List<JsonNode> ended = run.events("seizure.ended");
    assertThat(ended).hasSameSizeAs(started);
    return IntStream.range(0, ended.size())
        .mapToObj(i -> told(started.get(i), ended.get(i), fromSeconds))
        .toList();
  }

  private static Told told(JsonNode started, JsonNode ended, int fromSeconds) {
    double onset = fromSeconds + started.get("onset_s").asDouble();
    return new Told(
        fromSeconds + started.get("raised_s").asDouble(),
        onset,
        onset + ended.get("duration_s").asDouble(),
        ended.get("side").asText(),
        ended.get("frequency_hz").asDouble(Double.NaN));
  }

  private static boolean overlaps(Told alarm, Night.Truth truth) {
    return alarm.raised < truth.to() + 10 && Math.max(alarm.end, alarm.raised) > truth.from();
  }

  private void judge(Night.Truth truth, List<Told> all, Path person) {
    String about = person.getFileName() + " " + truth + " " + all;
    int restart = truth.restartSeconds();
    List<Told> alarms = all.stream().filter(alarm -> alarm.raised > restart).toList();
    boolean one = alarms.size() == 1;
    switch (truth.kind()) {
      case HARMLESS -> note("silent: " + truth.name(), alarms.isEmpty(), about);
      case STATUS ->
          note(
              restart > 0
                  ? "status after a restart: the same"
                  : "status: one alarm, in 30 s, to the end, within 0.4 Hz",
              one
                  && alarms.get(0).raised <= Math.max(restart, truth.from()) + 30
                  && alarms.get(0).end >= truth.to() - 10
                  && Math.abs(alarms.get(0).hz - truth.hz()) <= 0.4,
              about);
      case FIRST ->
          note(
              restart > 0 ? "seizure: rings after a restart in it" : "seizure: rings",
              !alarms.isEmpty(),
              about);
      case LATER -> {
        if (!alarms.isEmpty()) {
          note(
              "later seizure: its own onset",
              alarms.get(0).onset >= truth.from() - BACK_DATED_SECONDS,
              about);
          note("later seizure: one alarm", one, about);
        }
      }
      case LULLED -> {
        if (!alarms.isEmpty()) {
          note("seizure with a lull: one alarm", one, about);
        }
      }
    }
    Focus.Side side = truth.side();
    if (side != null) {
      for (Told alarm : all) {
        note(
            "final side: not the wrong one",
            alarm.side.equals(side.id()) || !alarm.side.matches("left|right"),
            about);
        note("final side: the right one", alarm.side.equals(side.id()), about);
      }
    }
  }

  private void note(String claim, boolean held, String about) {
    outcomes.computeIfAbsent(claim, unused -> new ArrayList<>()).add(held);
    if (!held) {
      System.out.println("Not so: " + claim + ": " + about);
    }
  }

  private double share(String claim) {
    List<Boolean> held = outcomes.getOrDefault(claim, List.of());
    return (double) Collections.frequency(held, true) / held.size();
  }

  private List<Path> people(String set, int most) throws IOException {
    try (Stream<Path> folders = Files.list(data.resolve(set))) {
      return folders.filter(Files::isDirectory).sorted().limit(most).toList();
    }
  }

  private static Random random(Path person) {
    return new Random(
        new SplittableRandom(person.toString().replaceFirst(".*/(.*/)", "$1").hashCode())
            .nextLong());
  }

  private static Focus.@Nullable Side side(Path person) {
    return SIDES.entrySet().stream()
        .filter(side -> person.getFileName().toString().matches(side.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  /** Each recording, up to 10 s before its first seizure. */
  private static Spliced background(Path person) {
    return Spliced.joined(
        recordings(person).stream()
            .filter(r -> r.seizures().isEmpty() || r.seizures().get(0).onsetSeconds() > 20)
            .map(
                r ->
                    Spliced.read(r.recording().path())
                        .cut(
                            0,
                            r.seizures().isEmpty()
                                ? r.recording().durationSeconds()
                                : r.seizures().get(0).onsetSeconds() - 10))
            .toList());
  }

  private static Map<String, Spliced> seizures(Path person) {
    var seizures = new TreeMap<String, Spliced>();
    for (LabelledRecording r : recordings(person)) {
      if (!r.seizures().isEmpty() && seizures.size() < 3) {
        LabelledEvent seizure = r.seizures().get(0);
        seizures.put(
            r.origin().record(),
            Spliced.read(r.recording().path()).cut(seizure.onsetSeconds(), seizure.endSeconds()));
      }
    }
    return seizures;
  }

  private static List<LabelledRecording> recordings(Path person) {
    return DataSets.discover(List.of(person), InputOverrides.NONE).recordings();
  }
}
