package org.ictus.internal.app;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventType;
import org.ictus.internal.bedside.record.Recorder;
import org.ictus.internal.detect.Model;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.eeg.InputOverrides;
import org.ictus.internal.monitor.BedObserver;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.monitor.BedStatus;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.simd.Simd;
import org.ictus.internal.testing.Background;
import org.ictus.internal.testing.Fields;

/** A bed in this process, and the events it has raised. */
final class LiveBed implements AutoCloseable {
  private final List<Event> events = new CopyOnWriteArrayList<>();
  private final Monitor monitor;
  private final Recorder recorder;

  /** Records to {@code recording}, unless that is null. */
  LiveBed(Source source, Model model, Path recording) {
    recorder =
        recording == null ? null : Recorder.open(recording, "bed", source.mode(), events::add);
    monitor =
        new Monitor(
            List.of(
                new Monitor.Plan(
                    BedSettings.of("bed", model),
                    source,
                    Stream.ofNullable(recorder).toArray(BedObserver[]::new))),
            1,
            Simd.preferred(),
            this::publish);

    monitor.start(/* retryRefused= */ false);
  }

  /** A bed that has played a file to its end. */
  static LiveBed replay(Path file, InputOverrides overrides, Model model) {
    var bed =
        new LiveBed(
            Sources.open(List.of(file.toString()), null, overrides, Double.POSITIVE_INFINITY),
            model,
            null);
    bed.monitor.ended().join();
    bed.close();
    return bed;
  }

  private void publish(Event event) {
    events.add(event);
    if (recorder != null) {
      recorder.publish(event);
    }
  }

  BedStatus status() {
    return monitor.beds().get(0).status();
  }

  List<Event> events(EventType type) {
    return events.stream().filter(event -> event.type() == type).toList();
  }

  double[] raisedSeconds() {
    return events(EventType.SEIZURE_STARTED).stream()
        .mapToDouble(event -> Fields.number(event, "raised_s"))
        .toArray();
  }

  /** The causes of the technical alarms raised so far. */
  List<String> causes() {
    return events(EventType.TECHNICAL_STARTED).stream()
        .map(event -> Fields.text(event, "cause"))
        .toList();
  }

  /** How many times the signal has been lost, or has come back. */
  long noSignal(EventType startedOrEnded) {
    return events(startedOrEnded).stream()
        .filter(event -> Fields.text(event, "cause").equals("no_signal"))
        .count();
  }

  void awaitState(BedState state) {
    Background.until(() -> status().state() == state);
  }

  @Override
  public void close() {
    monitor.close();
    if (recorder != null) {
      recorder.close();
    }
  }
}
