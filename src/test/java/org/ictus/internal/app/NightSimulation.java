package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ictus.internal.common.Digests;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.TemporaryFolder;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.reading.Reading;
import org.ictus.internal.reading.ReviewedEeg;
import org.ictus.internal.reading.Shelf;
import org.ictus.internal.recording.SignalReader;
import org.ictus.internal.stay.Timeline;

/**
 * Random nights through the real bedside, each from one seed. After every step the API, {@code
 * alarms}, {@code report} and the export must agree with a plain model of what was done.
 *
 * <p>It must survive: lost signal, restarts and power cuts, also in a seizure; another sender; a
 * clock that is set in or between runs; an amplifier that drifts; a full disk; a journal that
 * cannot be written; and files whose tails are torn or zeroed.
 */
public final class NightSimulation {
  private static final int STEPS = 6;

  /** The detector's edges are this close to the truth, for each alarm. */
  private static final double EDGE_SECONDS = 7;

  /** A seizure, whether it rang or a person marked it. */
  private static final class Fit {
    final List<String> ids = new ArrayList<>();
    boolean rang = true;
    double seconds;
    double slack;
    String verdict;
  }

  private static final class Visit {
    String id;
    String patient;
    final List<Fit> fits = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    double eegSeconds;
  }

  private final Random random;
  private final ClockedWard ward;
  private final Path folder;
  private final List<Visit> visits = new ArrayList<>();
  private final List<String> done = new ArrayList<>();
  private boolean diskWasFull;

  private NightSimulation(long seed, Path folder) {
    random = new Random(new SplittableRandom(seed).nextLong());
    this.folder = folder;
    ward = new ClockedWard(folder.resolve("state"));
    ward.pace = 1 + (random.nextBoolean() ? 0 : random.nextGaussian() * 2e-3);
  }

  /** Runs so many nights, from the seed that is given second or else from 0. */
  public static void main(String[] arguments) {
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
    int nights = Integer.parseInt(arguments[0]);
    long failed =
        LongStream.range(first, first + nights)
            .parallel()
            .filter(
                seed -> {
                  try {
                    run(seed);
                    return false;
                  } catch (AssertionError e) {
                    System.out.println(e.getMessage());
                    return true;
                  }
                })
            .count();
    System.out.println(nights + " nights, " + failed + " failed");
    System.exit(failed == 0 ? 0 : 1);
  }

  static void run(long seed) {
    try (var scratch = new TemporaryFolder()) {
      var night = new NightSimulation(seed, scratch.path());
      try {
        night.play();
      } catch (Exception | AssertionError e) {
        throw new AssertionError(
            "The night of seed %d failed after %s: %s".formatted(seed, night.done, e), e);
      }
    }
  }

  private void play() throws Exception {
    try (var running = ward.start()) {
      begin(null);
      calm(10);
      for (int i = 0; i < STEPS; i++) {
        check(step());
      }
      visits.forEach(this::check);
      checkTheFolder();
    }
  }

  /** Returns the stay that it concerned. */
  private Visit step() throws Exception {
    int choice = present().fits.isEmpty() && random.nextBoolean() ? 0 : random.nextInt(15);
    switch (choice) {
      case 0, 1 -> seizure();
      case 2, 3 -> {
        return judge();
      }
      case 4 -> markOrNote();
      case 5 -> {
        did("gap");
        ward.silent(3 + random.nextInt(90));
        calm(8);
      }
      case 6 -> changePatient();
      case 7 -> restart();
      case 8 -> {
        did("power cut");
        cutPower();
        calm(8);
      }
      case 9 -> seizureAcrossARestart();
      case 10 -> stepTheClock();
      case 11 -> anotherSender();
      case 12 -> failToStore();
      case 13 -> fillTheDisk();
      default -> blindInASeizure();
    }
    return present();
  }

  private void did(String what) {
    done.add(what);
  }

  private Visit present() {
    return visits.get(visits.size() - 1);
  }

  private void begin(String patient) {
    var visit = new Visit();
    visit.id = ward.stay().id();
    visit.patient = patient;
    visits.add(visit);
  }

  private void calm(int seconds) throws InterruptedException {
    ward.calm(seconds);
    present().eegSeconds += seconds;
  }

  private void loud(Fit fit, int seconds) throws InterruptedException {
    ward.loud(seconds);
    present().eegSeconds += seconds;
    fit.seconds += seconds;
    fit.slack += EDGE_SECONDS;
    if (!fit.ids.contains(ward.lastSeizure().alarmId())) {
      fit.ids.add(ward.lastSeizure().alarmId());
    }
  }

  private Fit fit() {
    var fit = new Fit();
    present().fits.add(fit);
    return fit;
  }

  private void seizure() throws InterruptedException {
    did("seizure");
    loud(fit(), 14 + random.nextInt(12));
    calm(14);
  }

  private void blindInASeizure() throws InterruptedException {
    did("blind in a seizure");
    Fit fit = fit();
    loud(fit, 14);
    ward.silent(10 + random.nextInt(80));
    loud(fit, 14);
    calm(14);
  }

  private void seizureAcrossARestart() throws Exception {
    Fit fit = fit();
    loud(fit, 14);
    if (random.nextBoolean()) {
      did("restart in a seizure");
      ward.restart(Duration.ofSeconds(10));
    } else {
      did("crash in a seizure");
      ward.crash();
      ward.clock.step(Duration.ofSeconds(10));
      ward.start();
    }
    loud(fit, 14);
    calm(14);
  }

  private Visit judge() {
    List<Visit> seen = visits.stream().filter(visit -> !visit.fits.isEmpty()).toList();
    if (seen.isEmpty()) {
      return present();
    }
    Visit visit = seen.get(random.nextInt(seen.size()));
    Fit fit = visit.fits.get(random.nextInt(visit.fits.size()));
    fit.verdict = random.nextBoolean() ? "seizure" : "false";
    String edges = "";
    if (fit.rang && fit.ids.size() == 1 && fit.slack == EDGE_SECONDS && random.nextBoolean()) {
      Instant onset = Instant.parse(mark(visit, fit.ids.get(0)).get("onset_at").asText());
      edges =
          ",'onset_at':'%s','end_at':'%s'".formatted(onset.plusSeconds(1), onset.plusSeconds(12));
      fit.seconds = 11;
      fit.slack = 0.2;
    }
    did("verdict " + fit.verdict + edges);
    for (String id : fit.ids) {
      ward.api.post(
          "api/beds/" + visit.id + "/marks/" + id + "/review",
          "{'verdict':'" + fit.verdict + "'" + edges + "}");
    }
    return visit;
  }

  private void markOrNote() throws InterruptedException {
    if (random.nextBoolean()) {
      String text = "nº " + done.size();
      did("note");
      ward.api.post(
          ward.path() + "/notes",
          "{'text':'" + text + "','at':'" + Period.instant(ward.stay().now() - 1) + "'}");
      present().notes.add(text);
      return;
    }
    did("missed seizure");
    calm(14);
    double now = ward.stay().now();
    Fit fit = fit();
    fit.rang = false;
    fit.seconds = 6;
    fit.slack = 0.1;
    fit.verdict = "seizure";
    fit.ids.add(
        ward.api
            .post(
                ward.path() + "/missed-seizure",
                "{'onset_at':'%s','end_at':'%s'}"
                    .formatted(Period.instant(now - 10), Period.instant(now - 4)))
            .get("id")
            .asText());
  }

  private void changePatient() throws InterruptedException {
    if (random.nextBoolean()) {
      did("discharge");
      ward.api.post(ward.path() + "/discharge", "");
      ward.loud(10).calm(3);
      assertThat(ward.seizures()).as("alarms of an empty bed").isEmpty();
    }
    did("admit");
    admit();
    calm(10);
  }

  private void admit() {
    String patient = "patient-" + visits.size();
    ward.api.post(ward.path() + "/admit", "{'patient_id':'" + patient + "'}");
    begin(patient);
  }

  private void restart() throws InterruptedException {
    Duration off =
        Duration.ofMinutes(List.of(1, 10, -20, -600, 300, 60 * 24 * 365).get(random.nextInt(6)));
    did("restart after " + off);
    ward.restart(off);
    if (off.toDays() > 0) {
      ward.calm(8).restart(off.negated().plusMinutes(1));
      answerWhoseEegItIs();
      present().eegSeconds += 8;
    } else if (off.toHours() > 0) {
      answerWhoseEegItIs();
    } else {
      calm(8);
    }
  }

  private void anotherSender() throws InterruptedException {
    did("another sender");
    ward.sender += "+";
    ward.restart(Duration.ofMinutes(1));
    answerWhoseEegItIs();
  }

  private void answerWhoseEegItIs() throws InterruptedException {
    ward.calm(8);
    assertThat(ward.api.get(ward.path()).at("/stay/kept_apart_from").asText())
        .isEqualTo(present().id);
    check(present());
    if (random.nextBoolean()) {
      did("the same patient");
      ward.api.post(ward.path() + "/accept-sender", "");
    } else {
      did("another patient");
      admit();
    }
    present().eegSeconds += 8;
  }

  private void stepTheClock() throws InterruptedException {
    if (done.stream().anyMatch(step -> step.matches("(restart|crash) in a seizure"))) {
      // A step moves only its own run, and would widen that seizure's gap until it was two.
      ward.restart(Duration.ofSeconds(10));
      calm(8);
    }
    Duration by = Duration.ofMinutes(List.of(60, -60, 5, -5, 60 * 24 * 365).get(random.nextInt(5)));
    did("clock set by " + by);
    ward.clock.step(by);
    calm(3);
    assertThat(ward.stay().now())
        .as("the time of the newest sample")
        .isCloseTo(Period.seconds(ward.clock.now()), within(2.0));
    if (by.toDays() > 0) {
      ward.clock.step(by.negated());
      calm(3);
    }
  }

  /** The newest seconds were never synced, so they may be cut short or turn to zeros. */
  private void cutPower() throws Exception {
    calm(10);
    ward.crash();
    List<Timeline> streams = ward.stay().kept().streams();
    String newest = "-" + Digests.shortHash(streams.get(streams.size() - 1).id()).substring(0, 8);
    List<Path> tails;
    try (Stream<Path> files = Files.walk(ward.state)) {
      tails =
          files
              .filter(file -> file.toString().matches(".*" + newest + "/.*\\.(bdf|rows)"))
              .toList();
    }
    for (Path file : tails) {
      try (FileChannel torn = FileChannel.open(file, StandardOpenOption.WRITE)) {
        torn.truncate(
            Math.max(
                0, torn.size() - (file.toString().endsWith(".bdf") ? random.nextInt(300) : 0)));
        torn.write(ByteBuffer.allocate(random.nextInt(100)), torn.size());
      }
    }
    // Each segment that was torn loses its last record.
    present().eegSeconds -= tails.stream().filter(file -> file.toString().endsWith(".bdf")).count();
    ward.clock.step(Duration.ofSeconds(30));
    ward.start();
  }

  private void failToStore() throws Exception {
    did("a note while the journal fails");
    ward.hub.requireStored();
    ward.breakJournal(true);
    String body =
        "{\"text\":\"unstored %d\",\"at\":\"%s\"}"
            .formatted(done.size(), Period.instant(ward.stay().now() - 1));
    assertThat(ward.api.send("POST", ward.path() + "/notes", body).statusCode()).isEqualTo(507);
    assertThat(ward.api.send("POST", ward.path() + "/notes", body).statusCode())
        .as("asked again")
        .isEqualTo(507);
    ward.crash();
    ward.breakJournal(false);
    ward.clock.step(Duration.ofSeconds(30));
    ward.start();
    calm(8);
  }

  private void fillTheDisk() throws InterruptedException {
    did("full disk");
    diskWasFull = true;
    ward.freeBytes.set(0);
    calm(10);
    ward.settle().freeBytes.set(ClockedWard.AMPLE_BYTES);
    calm(6);
  }

  private JsonNode mark(Visit visit, String id) {
    return ward.api
        .get("api/beds/" + visit.id + "/stay")
        .get("marks")
        .valueStream()
        .filter(mark -> mark.get("id").asText().equals(id))
        .findAny()
        .orElseThrow();
  }

  private void check(Visit visit) {
    ward.hub.requireStored();
    List<Fit> counted = visit.fits.stream().filter(fit -> !"false".equals(fit.verdict)).toList();
    JsonNode report = ward.report("--stay", visit.id);
    assertThat(report.get("patient_id").textValue()).isEqualTo(visit.patient);
    assertThat(report.get("notes").findValuesAsText("text")).containsExactlyElementsOf(visit.notes);
    assertThat(report.get("seizures").findValuesAsText("id"))
        .as("the report's seizures")
        .containsExactlyElementsOf(counted.stream().map(fit -> fit.ids.get(0)).toList());
    for (int i = 0; i < counted.size(); i++) {
      Fit fit = counted.get(i);
      JsonNode seizure = report.get("seizures").get(i);
      assertThat(seizure.get("verdict").textValue()).isEqualTo(fit.verdict);
      assertThat(seizure.get("duration_s").asDouble())
          .as("a seizure's length")
          .isCloseTo(fit.seconds, within(fit.slack));
      assertThat(!fit.rang || ward.isLoud(visit.id, seizure))
          .as("the EEG at its time is the seizure's")
          .isTrue();
    }

    var verdicts = new LinkedHashMap<String, String>();
    visit.fits.stream()
        .filter(fit -> fit.rang)
        .forEach(fit -> fit.ids.forEach(id -> verdicts.put(id, fit.verdict)));
    assertThat(verdicts(ward.run("alarms", "--stay", visit.id)))
        .as("ictus alarms")
        .isEqualTo(verdicts);
    if (visit.id.equals(ward.stay().id())) {
      assertThat(verdicts(ward.api.get("api/alarms"))).as("the API's alarms").isEqualTo(verdicts);
    }

    Reading kept = new Shelf(ward.state).open(visit.id);
    List<Period> streams = kept.kept().streams().stream().map(kept.kept()::period).toList();
    for (int i = 1; i < streams.size(); i++) {
      assertThat(streams.get(i).from())
          .as("streams never overlap")
          .isGreaterThan(streams.get(i - 1).to() - 0.01);
    }
    if (!diskWasFull) {
      assertThat(Period.total(kept.kept().eegPeriods()))
          .as("the EEG that is kept")
          .isGreaterThan(0.99 * visit.eegSeconds - 1);
    }
    List<Fit> confirmed = counted.stream().filter(fit -> fit.verdict != null).toList();
    assertThat(ReviewedEeg.of(kept).stream().mapToDouble(NightSimulation::labelledSeconds).sum())
        .as("the seizures to export")
        .isCloseTo(
            confirmed.stream().mapToDouble(fit -> fit.seconds).sum(),
            within(0.01 + confirmed.stream().mapToDouble(fit -> fit.slack).sum()));
  }

  /** A label runs on over a short gap, so only the time that has samples is counted. */
  private static double labelledSeconds(ReviewedEeg eeg) {
    List<Period> labels =
        eeg.seizures().stream()
            .map(seizure -> new Period(seizure.onsetSeconds(), seizure.endSeconds()))
            .toList();
    double seconds = 0;
    var block = new SampleBlock();
    try (SignalReader samples = eeg.read()) {
      while (samples.read(block)) {
        double from = (double) block.firstSample() / ClockedWard.RATE_HZ;
        double to = from + (double) block.count() / ClockedWard.RATE_HZ;
        seconds += Period.total(new Period(from, to).parts(labels));
      }
    }
    return seconds;
  }

  private static Map<String, String> verdicts(JsonNode alarms) {
    var verdicts = new LinkedHashMap<String, String>();
    alarms
        .valueStream()
        .filter(alarm -> alarm.get("kind").asText().equals("seizure"))
        .forEach(
            alarm ->
                verdicts.put(alarm.get("alarm_id").asText(), alarm.get("verdict").textValue()));
    return verdicts;
  }

  private void checkTheFolder() {
    assertThat(ward.run("stays").findValuesAsText("stay_id"))
        .containsExactlyElementsOf(visits.stream().map(visit -> visit.id).toList());
    JsonNode events = ward.run("alarms", "--events");
    assertThat(
            events.valueStream().filter(event -> event.at("/data/bed").asText().equals(ward.bed)))
        .allMatch(event -> event.at("/data").hasNonNull("stay_id"));
    assertThat(diskWasFull || !events.findValuesAsText("type").contains("data.deleted"))
        .as("nothing is deleted unasked")
        .isTrue();
    assertThat(
            ward.run("alarms", "--earlier-patients", "--export", folder.resolve("export"))
                .findValuesAsText("subject"))
        .containsExactlyElementsOf(
            visits.stream()
                .filter(visit -> visit.fits.stream().anyMatch(fit -> fit.verdict != null))
                .map(visit -> "sub-" + visit.id)
                .toList());
  }
}
