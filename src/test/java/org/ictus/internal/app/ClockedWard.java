package org.ictus.internal.app;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.common.Folders;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.detect.AlarmRule;
import org.ictus.internal.detect.Model;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.monitor.FedByCaller;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.signal.Band;
import org.ictus.internal.signal.Conditioning;
import org.ictus.internal.signal.Montage;
import org.ictus.internal.stay.Stay;
import org.ictus.internal.stay.store.Database;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.stay.store.Volume;
import org.ictus.internal.svm.BinarySvm;
import org.ictus.internal.svm.Kernel;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Cli;
import org.ictus.internal.testing.Copies;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.testing.ManualClock;
import org.ictus.internal.testing.ScriptedReceiver;
import org.ictus.internal.testing.Signals;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.SiteOptions;
import org.ictus.internal.web.SitePlan;

/**
 * The real bedside with one live bed, on a clock and a disk that the test controls. Its model rings
 * for loud noise, so every seizure's times are known.
 */
final class ClockedWard implements AutoCloseable {
  static final int RATE_HZ = 32;
  static final Instant EVENING = Instant.parse("2026-03-01T21:00:00Z");
  static final long AMPLE_BYTES = 1L << 39;
  private static final String TOKEN = "a token for the tests";
  private static final double LOUD = 20;
  private static final Model LOUDNESS =
      Model.perChannel(
          "loudness",
          new Conditioning(
              RATE_HZ, Montage.AS_RECORDED, new Band(0.5, 12, 2), 4 * RATE_HZ, RATE_HZ),
          List.of("hjorth.activity"),
          new BinarySvm(
              new Kernel(Kernel.Type.LINEAR, 1, 0), new double[][] {{1}}, new double[] {1}, -8.5),
          new AlarmRule(new AlarmRule.Thresholds(5, 0, -1), 2, 0, 2));

  final ManualClock clock = new ManualClock(EVENING);
  final AtomicLong freeBytes = new AtomicLong(AMPLE_BYTES);
  final ScriptedReceiver network = new ScriptedReceiver(clock);
  List<Webhook> webhooks = List.of();
  Path state;
  String bed = "bed-1";
  String sender = "amplifier one";
  Retention.Asked retention = Retention.Asked.NOTHING;

  /** How long the amplifier really takes over a second's samples. */
  double pace = 1;

  AlarmHub hub;
  Api api;
  private final Random random = new Random(1);
  private Bedside bedside;
  private SampleSink sink;
  private boolean begun;
  private long gapSamples;
  private double level;
  private double gain = 1;

  ClockedWard(Path state) {
    this.state = state;
  }

  ClockedWard start() {
    Site site =
        SitePlan.ofMonitor(SiteOptions.plain("0", TOKEN), state, clock).orElseThrow().open();
    var outlets = Hubs.receivers(Map.of(bed, webhooks), clock, network);
    hub =
        AlarmHub.open(
            new HubOptions(state, Map.of(bed, Mode.LIVE), Duration.ofHours(1), clock), outlets);
    bedside =
        new Bedside(
            List.of(
                new Monitor.Plan(
                    BedSettings.of(bed, LOUDNESS), new FedByCaller("the test", Mode.LIVE))),
            new Bedside.Shared(
                hub,
                hub,
                outlets,
                1,
                retention,
                new Volume(2 * AMPLE_BYTES, freeBytes::get),
                site));
    retention = Retention.Asked.NOTHING;
    api = new Api(address());
    sink = bedside.monitor().startUnfed().get(0);
    begun = false;
    return this;
  }

  String address() {
    return bedside.address().orElseThrow()
        + "?token="
        + URLEncoder.encode(TOKEN, StandardCharsets.UTF_8);
  }

  String path() {
    return "api/beds/" + bed;
  }

  Stay stay() {
    return bedside.stations().get(0).stay();
  }

  List<String> notices() {
    return bedside.notices();
  }

  List<Alarm> seizures() {
    return hub.alarms().stream().filter(alarm -> alarm.kind().equals(Alarm.SEIZURE)).toList();
  }

  Alarm lastSeizure() {
    return seizures().get(seizures().size() - 1);
  }

  ClockedWard calm(int seconds) throws InterruptedException {
    return play(seconds, 1);
  }

  ClockedWard loud(int seconds) throws InterruptedException {
    return play(seconds, LOUD);
  }

  /** A whole seizure, and its alarm. */
  Alarm seizure(int seconds) throws InterruptedException {
    loud(seconds).calm(12);
    return lastSeizure();
  }

  /** The amplifier's samples are lost for this long. */
  ClockedWard silent(int seconds) {
    clock.advanceSeconds(seconds * pace);
    gapSamples += (long) seconds * RATE_HZ;
    return this;
  }

  private ClockedWard play(int seconds, double wantedGain) throws InterruptedException {
    Bed watched = bedside.monitor().beds().get(0);
    if (!begun) {
      sink.begin(
          new StreamStart("test", Signals.layout(RATE_HZ, 1), List.of(), null, sender, null));
      begun = true;
      gapSamples = 0;
    }
    var block = new SampleBlock();
    for (int second = 0; second < seconds; second++) {
      clock.advanceSeconds(pace);
      var values = new double[RATE_HZ];
      for (int i = 0; i < values.length; i++) {
        // Fading in keeps a loud stretch from looking like an electrode pop.
        gain += (wantedGain - gain) / 12;
        level = 0.8 * level + 10 * random.nextGaussian();
        values[i] = gain * level;
      }
      block.wrap(values, 0, 1, values.length);
      block.place(0, gapSamples, clock.nanos());
      gapSamples = 0;
      sink.accept(block);
      while (watched.status().ringFill() > 0) {
        LockSupport.parkNanos(5_000);
      }
      if (second % 120 == 119) {
        settle(); // The disk works in real time, and must not seem to hang.
      }
    }
    return this;
  }

  /** Returns once the archive has written what waits, and has done any sweep that was due. */
  ClockedWard settle() {
    bedside.stations().get(0).awaitFiles();
    hub.awaitJournal();
    return this;
  }

  /** Whether the EEG that the API gives for the middle of a mark is that of a seizure. */
  boolean isLoud(String stayId, JsonNode mark) {
    Instant middle = Instant.parse(mark.get("onset_at").asText()).plusSeconds(6);
    JsonNode row =
        api.get("api/beds/" + stayId + "/eeg?from=" + middle + "&to=" + middle.plusSeconds(3))
            .at("/traces/microvolts/0");
    return row.valueStream().mapToDouble(value -> Math.pow(value.asDouble(), 2)).average().orElse(0)
        > 80 * 80;
  }

  JsonNode report(Object... more) {
    return run("report", more);
  }

  JsonNode run(String command, Object... more) {
    settle();
    return Cli.run(
            Stream.concat(Stream.of(command, "--state", state, "--json"), Stream.of(more))
                .toArray())
        .json();
  }

  /** Makes every write to the journal fail, or work again. */
  void breakJournal(boolean broken) throws SQLException {
    try (Connection other =
            DriverManager.getConnection(
                "jdbc:sqlite:" + state.resolve(Database.FILE_NAME) + "?busy_timeout=10000");
        var sql = other.createStatement()) {
      sql.execute(
          broken
              ? "CREATE TRIGGER broken BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'no room'); END"
              : "DROP TRIGGER broken");
    }
  }

  ClockedWard restart(Duration offFor) {
    close();
    clock.step(offFor);
    return start();
  }

  /**
   * Stops as a power cut would. The folder is then a copy of what the files held at that moment.
   */
  void crash() throws IOException {
    settle();
    Path copy = state.resolveSibling(state.getFileName() + "+");
    for (boolean whole = false; !whole; ) {
      try {
        Folders.delete(copy);
        Copies.of(state, copy);
        whole = true;
      } catch (NoSuchFileException | UncheckedIOException renamedMeanwhile) {
        settle();
      }
    }
    Files.deleteIfExists(copy.resolve(Database.FILE_NAME + "-shm"));
    close();
    state = copy;
  }

  @Override
  public void close() {
    bedside.monitor().close();
    bedside.close();
    hub.close();
  }
}
