package org.ictus.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.HubOptions;
import org.ictus.internal.bedside.Station;
import org.ictus.internal.common.Period;
import org.ictus.internal.common.Threads;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.StreamStart;
import org.ictus.internal.device.synthetic.SyntheticEeg;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.eeg.SampleBlock;
import org.ictus.internal.eeg.StreamLayout;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.stay.Admission;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.stay.store.Volume;
import org.ictus.internal.testing.Api;
import org.ictus.internal.testing.Eventually;
import org.ictus.internal.testing.Hubs;
import org.ictus.internal.web.Site;
import org.ictus.internal.web.SiteOptions;
import org.ictus.internal.web.SitePlan;

/** Real beds behind a real page, fed by the test at its own pace. */
final class Rig implements AutoCloseable {
  static final String BED = "bed-1";
  static final String BED_PATH = "api/beds/" + BED;
  static final double[] DEMO = SyntheticEeg.generate(1);

  /** The synthetic recording is background up to here. */
  static final double CALM_SECONDS = 12;

  final AlarmHub hub;
  final Api api;
  final Site site;
  private final Monitor monitor;
  private final Bedside bedside;
  private final List<SampleSink> sinks;
  private final long[] fed;
  private final ScheduledExecutorService amplifier = Threads.timer("test-amplifier");

  Rig(Path state) {
    this(state, Models.resolve(Models.SCALP), "0", null, BED);
  }

  Rig(Path state, Model model, String http, String token, String... beds) {
    this(state, Mode.REPLAY, model, http, token, beds);
  }

  Rig(Path state, Mode mode, Model model, String http, String token, String... beds) {
    site =
        SitePlan.ofMonitor(SiteOptions.plain(http, token), state, WallClock.SYSTEM)
            .map(SitePlan::open)
            .orElse(null);
    var outlets = Hubs.receivers(Map.of(), WallClock.SYSTEM);
    Map<String, Mode> modes =
        Arrays.stream(beds).collect(Collectors.toMap(bed -> bed, bed -> mode));
    hub =
        AlarmHub.open(new HubOptions(state, modes, Duration.ofHours(1), WallClock.SYSTEM), outlets);
    var plans =
        Arrays.stream(beds)
            .map(name -> new Monitor.Plan(BedSettings.of(name, model), new Unfed(mode)))
            .toList();
    try {
      bedside =
          new Bedside(
              plans,
              new Bedside.Shared(
                  hub,
                  hub,
                  outlets,
                  1,
                  Retention.Asked.NOTHING,
                  new Volume(1L << 40, () -> 1L << 39),
                  site));
    } catch (RuntimeException e) {
      hub.close();
      throw e;
    }
    monitor = bedside.monitor();
    api = new Api(address());
    sinks = monitor.startUnfed();
    fed = new long[beds.length];
  }

  String address() {
    return bedside.address().orElse("");
  }

  Bed bed() {
    return monitor.beds().get(0);
  }

  Bed bed(int index) {
    return monitor.beds().get(index);
  }

  Station station() {
    return bedside.stations().get(0);
  }

  /** An alarm as the API shows it. */
  JsonNode shown(Alarm alarm) {
    return api.get("api/alarms/" + alarm.alarmId());
  }

  /** The route for a verdict on an alarm. */
  static String verdictOn(Alarm alarm) {
    return "api/beds/" + Admission.bedId(alarm.bed()) + "/marks/" + alarm.alarmId() + "/review";
  }

  /** The time on the first bed's clock of a signal time. */
  String at(double signalSeconds) {
    return Period.instant(station().stream().orElseThrow().timeOf(signalSeconds)).toString();
  }

  List<String> notices() {
    return bedside.notices();
  }

  void begin(int bed, StreamLayout layout) throws InterruptedException {
    begin(bed, new StreamStart("test", layout, List.of(), null));
  }

  void begin(int bed, StreamStart start) throws InterruptedException {
    onAmplifier(
        () -> {
          sinks.get(bed).begin(start);
          return null;
        });
  }

  /** Feeds part of a signal, and returns once the bed has analysed it. */
  void feed(int bed, StreamLayout layout, double[] microvolts, double fromSeconds, double toSeconds)
      throws InterruptedException {
    onAmplifier(
        () -> {
          pour(bed, layout, microvolts, fromSeconds, toSeconds);
          return null;
        });
  }

  /** A ring takes samples from one thread only. */
  private void onAmplifier(Callable<Void> task) throws InterruptedException {
    try {
      amplifier.submit(task).get();
    } catch (ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private void pour(
      int bed, StreamLayout layout, double[] microvolts, double fromSeconds, double toSeconds)
      throws InterruptedException {
    int channels = layout.channelCount();
    int end = (int) Math.round(toSeconds * layout.rateHz());
    int first = (int) Math.round(fromSeconds * layout.rateHz());
    Bed fedBed = monitor.beds().get(bed);
    var block = new SampleBlock();
    for (int at = first; at < end; at += 32) {
      block.wrap(microvolts, at * channels, channels, Math.min(32, end - at));
      block.place(at, 0, System.nanoTime());
      sinks.get(bed).accept(block);
      if (fedBed.mode() == Mode.LIVE && fedBed.status().ringFill() > 0.5) {
        Eventually.holds(() -> assertThat(fedBed.status().ringFill()).isZero());
      }
    }
    fed[bed] += Math.round((end - first) / layout.rateHz() * 1e6);
    Eventually.holds(
        () -> {
          assertThat(fedBed.status().signalSeconds()).isCloseTo(fed[bed] / 1e6, within(1e-3));
          assertThat(fedBed.status().ringFill()).isZero();
        });
  }

  /**
   * From now on gives a bed background in real time, without waiting for it, as an amplifier would.
   * A bed that is not fed soon goes blind.
   */
  void keepCalm(int bed) {
    keepLooping(bed, SyntheticEeg.LAYOUT.channelCount(), DEMO);
  }

  /** As {@link #keepCalm}, with the first {@link #CALM_SECONDS} of any signal at 256 Hz. */
  void keepLooping(int bed, int channels, double[] microvolts) {
    var ticks = new AtomicInteger();
    var unused =
        amplifier.scheduleWithFixedDelay(
            () -> tick(bed, channels, microvolts, ticks.getAndIncrement()),
            0,
            125,
            TimeUnit.MILLISECONDS);
  }

  private void tick(int bed, int channels, double[] microvolts, int number) {
    var block = new SampleBlock();
    block.wrap(microvolts, number % (8 * (int) CALM_SECONDS) * 32 * channels, channels, 32);
    block.place(0, 0, System.nanoTime());
    try {
      sinks.get(bed).accept(block);
      fed[bed] += 125_000;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Feeds the first bed part of the synthetic recording; from 0 it is a new stream. */
  void demo(double fromSeconds, double toSeconds) throws InterruptedException {
    if (fromSeconds == 0) {
      begin(0, SyntheticEeg.LAYOUT);
    }
    feed(0, SyntheticEeg.LAYOUT, DEMO, fromSeconds, toSeconds);
  }

  /** Plays a whole signal to the first bed as a new stream, and returns the alarms it raised. */
  List<Alarm> play(StreamLayout layout, double[] microvolts) throws InterruptedException {
    int before = seizures().size();
    begin(0, layout);
    feed(0, layout, microvolts, 0, microvolts.length / (layout.channelCount() * layout.rateHz()));
    return seizures().stream().skip(before).toList();
  }

  List<Alarm> seizures() {
    return hub.alarms().stream().filter(alarm -> alarm.kind().equals(Alarm.SEIZURE)).toList();
  }

  /** Learns from the reviews, and returns the model's status once that has ended. */
  JsonNode learn() {
    api.post(BED_PATH + "/learn", "");
    Eventually.holds(
        () -> assertThat(api.get(BED_PATH).at("/model/learning").asText()).isNotEqualTo("running"));
    JsonNode model = api.get(BED_PATH).get("model");
    assertThat(model.get("learning").asText()).as(model.toString()).isEqualTo("ready");
    return model;
  }

  /** As if the monitor had died. */
  void dropServer() {
    bedside.close();
  }

  @Override
  public void close() {
    amplifier.shutdownNow();
    monitor.close();
    bedside.close();
    hub.close();
  }

  private record Unfed(Mode mode) implements Source {
    @Override
    public String description() {
      return "test";
    }

    @Override
    public void run(SampleSink sink) {
      throw new AssertionError("The test feeds this bed.");
    }
  }
}
