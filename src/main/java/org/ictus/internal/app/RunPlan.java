package org.ictus.internal.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.config.BedRequest;
import org.ictus.internal.config.RunRequest;
import org.ictus.internal.config.StateFolder;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Reach;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.web.SiteOptions;

/** A request with its beds resolved. Nothing has started. */
final class RunPlan {
  private final RunRequest request;
  private final List<BedPlan> beds = new ArrayList<>();

  RunPlan(RunRequest request) {
    this.request = request;
    var models = new HashMap<String, Model>();
    for (BedRequest bed : request.beds()) {
      try {
        beds.add(BedPlan.resolve(bed, name -> models.computeIfAbsent(name, Models::resolve)));
      } catch (BadInputException e) {
        if (!request.ward()) {
          throw e;
        }
        beds.add(BedPlan.broken(bed, e));
      }
    }
  }

  List<BedPlan> beds() {
    return List.copyOf(beds);
  }

  /** Empty for a replay, whose state is thrown away unless a folder is named. */
  Optional<Path> lastingStateFolder() {
    return Optional.ofNullable(request.stateFolder())
        .or(() -> isLive() ? Optional.of(StateFolder.ofUser()) : Optional.empty());
  }

  SiteOptions site() {
    return isLive() ? request.site().onFixedPort() : request.site();
  }

  private boolean isLive() {
    return beds.stream().anyMatch(bed -> bed.source().mode() == Mode.LIVE);
  }

  /** The listed outlets, and then the webhooks. */
  Reach reach() {
    var outlets = new ArrayList<>(request.outlets());
    outlets.addAll(Outlet.ofWebhooks(byBed(BedPlan::webhooks)));
    return new Reach(outlets, beds.stream().map(bed -> bed.request().name()).toList());
  }

  <T> Map<String, T> byBed(Function<BedPlan, T> part) {
    var byName = new LinkedHashMap<String, T>();
    beds.forEach(bed -> byName.put(bed.request().name(), part.apply(bed)));
    return byName;
  }
}
