package org.ictus.internal.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.config.BedRequest;
import org.ictus.internal.delivery.Environment;
import org.ictus.internal.delivery.Webhook;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.detect.types.TypeModel;
import org.ictus.internal.detect.types.TypeModelFile;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.open.Sources;
import org.ictus.internal.device.replay.ReplaySource;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.monitor.BedObserver;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.monitor.Monitor;
import org.ictus.internal.recording.Recording;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A bed's request with its source, model and webhooks resolved. */
record BedPlan(
    BedRequest request,
    Source source,
    Model model,
    boolean byDefault,
    @Nullable TypeModel typeModel,
    List<Webhook> webhooks) {
  /**
   * Refuses what is wrong with the request before anything starts. {@code opened} gets the source
   * before the slow part, the model.
   */
  static BedPlan resolve(
      BedRequest request, Function<String, Model> models, Consumer<Source> opened) {
    if (request.mistake() != null) {
      throw request.mistake();
    }
    Profile profile = request.profile() == null ? null : Profiles.resolve(request.profile());
    Source source = Sources.open(request.sources(), profile, request.overrides(), request.speed());
    opened.accept(source);
    String name = request.model() != null || profile == null ? request.model() : profile.model();
    List<Recording> files = source instanceof ReplaySource replay ? replay.recordings() : List.of();
    Model model = models.apply(name != null ? name : Models.defaultFor(files));
    request.level().requireSuits(model);
    if (source instanceof ReplaySource replay) {
      replay.requireSeconds(model.conditioning().windowSeconds());
      replay.recordings().forEach(file -> model.conditioning().requireSuits(file.layout()));
    }
    TypeModel types = request.typeModel() == null ? null : TypeModelFile.read(request.typeModel());
    return new BedPlan(
        request,
        source,
        model,
        /* byDefault= */ name == null,
        types,
        request.webhooks().stream().map(Environment.SYSTEM::webhook).toList());
  }

  /** A bed that shows, blind and alarming, why it could not start. */
  static BedPlan broken(BedRequest request, BadInputException why) {
    List<Webhook> reachable = new ArrayList<>();
    for (String url : request.webhooks()) {
      try {
        reachable.add(Environment.SYSTEM.webhook(url));
      } catch (BadInputException alsoWrong) {
        LoggerFactory.getLogger(BedPlan.class)
            .warn("{}: {}", request.name(), alsoWrong.getMessage());
      }
    }
    return new BedPlan(
        request,
        new Refused(request.sources(), why),
        Models.resolve(Models.SCALP),
        /* byDefault= */ true,
        null,
        reachable);
  }

  /** Why it cannot start, if it cannot. */
  Optional<String> refusal() {
    return source instanceof Refused refused
        ? Optional.of(String.valueOf(refused.why().getMessage()))
        : Optional.empty();
  }

  boolean isBroken() {
    return source instanceof Refused;
  }

  Monitor.Plan forMonitor(List<BedObserver> observers) {
    return new Monitor.Plan(
        new BedSettings(
            request.name(),
            model,
            request.level(),
            request.prolongedAfter(),
            request.burdenLimit(),
            byDefault),
        source,
        observers.toArray(BedObserver[]::new));
  }

  private record Refused(List<String> sources, BadInputException why) implements Source {
    @Override
    public String description() {
      return String.join(" ", sources);
    }

    @Override
    public Mode mode() {
      return sources.stream().anyMatch(source -> Address.parse(source).isPresent())
          ? Mode.LIVE
          : Mode.REPLAY;
    }

    @Override
    public void run(SampleSink sink) {
      throw why;
    }
  }
}
