package org.ictus.internal.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.internal.alarm.Webhook;
import org.ictus.internal.app.Models;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.Model;
import org.ictus.internal.device.Address;
import org.ictus.internal.device.Profile;
import org.ictus.internal.device.Profiles;
import org.ictus.internal.device.SampleSink;
import org.ictus.internal.device.Source;
import org.ictus.internal.device.Sources;
import org.ictus.internal.device.replay.ReplaySource;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.monitor.BedSettings;
import org.ictus.internal.monitor.Monitor;
import org.slf4j.LoggerFactory;

/** A bed's request with its source, model and webhooks resolved. */
record BedPlan(BedRequest request, Source source, Model model, List<Webhook> webhooks) {
  private static final Pattern OWN_SECRET = Pattern.compile("(.*)#secret-env=(\\w+)");

  /** Refuses what is wrong with the request before anything starts. */
  static BedPlan resolve(BedRequest request, Function<String, Model> models) {
    Profile profile = request.profile() == null ? null : Profiles.resolve(request.profile());
    Source source = Sources.open(request.sources(), profile, request.overrides(), request.speed());
    String name = request.model() != null || profile == null ? request.model() : profile.model();
    boolean bonn = source instanceof ReplaySource replay && replay.isBonn();
    Model model = models.apply(name != null ? name : Models.defaultFor(bonn));
    if (source instanceof ReplaySource replay) {
      replay.requireSeconds(model.conditioning().windowSeconds());
      replay.recordings().forEach(file -> model.conditioning().requireSuits(file.layout()));
    }
    return new BedPlan(request, source, model, webhooks(request));
  }

  /** A bed that shows, blind and alarming, why it could not start. */
  static BedPlan broken(BedRequest request, BadInputException why) {
    List<Webhook> reachable = new ArrayList<>();
    for (String url : request.webhooks()) {
      try {
        reachable.add(webhook(url));
      } catch (BadInputException alsoWrong) {
        LoggerFactory.getLogger(BedPlan.class)
            .warn("{}: {}", request.name(), alsoWrong.getMessage());
      }
    }
    return new BedPlan(
        request, new Refused(request.sources(), why), Models.resolve(Models.SCALP), reachable);
  }

  boolean isBroken() {
    return source instanceof Refused;
  }

  Monitor.Plan forMonitor() {
    return new Monitor.Plan(
        new BedSettings(
            request.name(),
            model,
            request.sensitivity(),
            request.prolongedAfter(),
            request.burdenLimit()),
        source);
  }

  private static List<Webhook> webhooks(BedRequest request) {
    return request.webhooks().stream().map(BedPlan::webhook).toList();
  }

  private static Webhook webhook(String url) {
    Matcher own = OWN_SECRET.matcher(url);
    if (!own.matches()) {
      return Webhook.of(url, System.getenv("ICTUS_WEBHOOK_SECRET"));
    }
    String secret = System.getenv(own.group(2));
    if (secret == null || secret.isBlank()) {
      throw new BadInputException(
          "A webhook takes its secret from " + own.group(2) + ", which is not set.");
    }
    return Webhook.of(own.group(1), secret);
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
