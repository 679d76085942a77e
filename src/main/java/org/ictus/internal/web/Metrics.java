package org.ictus.internal.web;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.ictus.internal.alarm.Alarm;
import org.ictus.internal.alarm.AlarmHub;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.alarm.Cause;
import org.ictus.internal.alarm.Event;
import org.ictus.internal.alarm.EventSink;
import org.ictus.internal.alarm.News;
import org.ictus.internal.common.Latency;
import org.ictus.internal.delivery.ReceiverStatus;
import org.ictus.internal.delivery.Receivers;
import org.ictus.internal.monitor.Bed;
import org.ictus.internal.monitor.BedStatus;
import org.jspecify.annotations.Nullable;

/** The Prometheus metrics. They are read when scraped, so they cost nothing in between. */
final class Metrics implements EventSink {
  private final Ward ward;
  private final AlarmHub hub;
  private final Receivers outlets;
  private final Map<List<String>, AtomicLong> raised = new ConcurrentHashMap<>();
  private final Map<String, Reading> readings = new HashMap<>();
  private final Object scraping = new Object();
  private List<ReceiverStatus> receivers = List.of();
  private @Nullable PrometheusMeterRegistry registry;

  /** One bed at one scrape. */
  private record Reading(BedStatus status, List<Latency> latencies, long ringing) {}

  Metrics(Ward ward, AlarmHub hub, Receivers outlets) {
    this.outlets = outlets;
    this.ward = ward;
    this.hub = hub;
  }

  @Override
  public void publish(Event event) {
    if (event.news() instanceof News.SeizureStarted) {
      raised(event.bed(), Alarm.SEIZURE).incrementAndGet();
    } else if (event.news() instanceof News.TechnicalStarted fault) {
      raised(event.bed(), fault.cause().id()).incrementAndGet();
    }
  }

  private AtomicLong raised(String bed, String cause) {
    return raised.computeIfAbsent(List.of(bed, cause), key -> new AtomicLong());
  }

  String scrape() {
    synchronized (scraping) {
      ward.stations().forEach(station -> readings.put(station.bed().name(), read(station.bed())));
      receivers = outlets.statuses();
      PrometheusMeterRegistry meters = registry == null ? register() : registry;
      registry = meters;
      raised.forEach(
          (key, count) ->
              counter(
                  meters,
                  "alarms",
                  "Alarms raised",
                  Tags.of("bed", key.get(0), "cause", key.get(1)),
                  count::get));
      return meters.scrape();
    }
  }

  private Reading read(Bed bed) {
    return new Reading(
        bed.status(),
        Arrays.stream(Latency.Stage.values()).map(bed::latency).toList(),
        hub.alarms(bed.name()).stream().filter(Alarm::ringing).count());
  }

  private PrometheusMeterRegistry register() {
    var meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
    readings.keySet().forEach(bed -> registerBed(meters, bed));
    startCauses(hub.ward().bed());
    for (int i = 0; i < receivers.size(); i++) {
      int index = i;
      registerReceiver(meters, () -> receivers.get(index));
    }
    return meters;
  }

  /** A counter that first appears at 1 has not increased, as Prometheus sees it. */
  private void startCauses(String scope) {
    Arrays.stream(Cause.values()).forEach(cause -> raised(scope, cause.id()));
  }

  private void registerBed(MeterRegistry meters, String name) {
    Tags bed = Tags.of("bed", name);
    Supplier<Reading> reading = () -> Objects.requireNonNull(readings.get(name));
    Supplier<BedStatus> status = () -> reading.get().status();
    raised(name, Alarm.SEIZURE);
    startCauses(name);
    counter(meters, "samples", "Samples received, per channel", bed, () -> status.get().samples());
    counter(
        meters, "samples.lost", "Samples lost, per channel", bed, () -> status.get().samplesLost());
    counter(meters, "windows", "Windows decided", bed, () -> status.get().windows());
    gauge(
        meters, "ring.fill.ratio", "Share of the ring in use", bed, () -> status.get().ringFill());
    gauge(
        meters,
        "seizure.burden.ratio",
        "Share of the last hour in seizure",
        bed,
        () -> status.get().burden());
    gauge(
        meters,
        "channels.unusable",
        "Unusable channels",
        bed,
        () -> status.get().unusableChannels().size());
    gauge(meters, "alarms.unacknowledged", "Alarms that ring", bed, () -> reading.get().ringing());
    for (BedState state : BedState.values()) {
      gauge(
          meters,
          "bed.state",
          "1 for the state the bed is in",
          bed.and("state", state.id()),
          () -> status.get().state() == state ? 1 : 0);
    }
    List<Latency.Stage> stages = List.of(Latency.Stage.values());
    for (Latency.Stage stage : stages) {
      Supplier<Latency> latency = () -> reading.get().latencies().get(stages.indexOf(stage));
      Tags tags = bed.and("stage", stage.name().toLowerCase(Locale.ROOT));
      String help = "From a window's last sample to its decision, since the start";
      gauge(
          meters,
          "latency.seconds",
          help,
          tags.and("statistic", "p50"),
          () -> latency.get().p50() / 1000);
      gauge(
          meters,
          "latency.seconds",
          help,
          tags.and("statistic", "p99"),
          () -> latency.get().p99() / 1000);
      gauge(
          meters,
          "latency.seconds",
          help,
          tags.and("statistic", "max"),
          () -> latency.get().max() / 1000);
    }
  }

  private void registerReceiver(MeterRegistry meters, Supplier<ReceiverStatus> status) {
    Tags tags = Tags.of("receiver", status.get().id());
    String name = "webhook.deliveries";
    String help = "Attempts that were delivered or failed, and events given up";
    counter(meters, name, help, tags.and("outcome", "delivered"), () -> status.get().delivered());
    counter(meters, name, help, tags.and("outcome", "failed"), () -> status.get().failedAttempts());
    counter(meters, name, help, tags.and("outcome", "abandoned"), () -> status.get().abandoned());
    gauge(meters, "webhook.queued", "Events waiting", tags, () -> status.get().queued());
    gauge(
        meters,
        "webhook.failing",
        "1 during a delivery alarm",
        tags,
        () -> status.get().failing() ? 1 : 0);
  }

  private static void gauge(
      MeterRegistry meters, String name, String help, Tags tags, Supplier<Number> value) {
    Gauge.builder("ictus." + name, value).description(help).tags(tags).register(meters);
  }

  private void counter(
      MeterRegistry meters, String name, String help, Tags tags, Supplier<Number> value) {
    // A counter holds its object weakly, so that is this one, which outlives the registry.
    FunctionCounter.builder("ictus." + name, this, self -> value.get().doubleValue())
        .description(help)
        .tags(tags)
        .register(meters);
  }
}
