package org.ictus.internal.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.config.BedRequest;
import org.ictus.internal.config.RunRequest;
import org.ictus.internal.config.StateFolder;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Reach;
import org.ictus.internal.detect.Model;
import org.ictus.internal.detect.Models;
import org.ictus.internal.device.Source;
import org.ictus.internal.eeg.Mode;
import org.ictus.internal.web.SiteOptions;

/** A request with its beds resolved. Nothing has started. */
final class RunPlan {
  private final RunRequest request;
  private final List<BedPlan> beds = new ArrayList<>();

  /**
   * @param opened gets each bed's source as soon as there is one
   */
  RunPlan(RunRequest request, Consumer<Source> opened) {
    this.request = request;
    var models = new HashMap<String, Model>();
    for (BedRequest bed : request.beds()) {
      try {
        beds.add(
            BedPlan.resolve(bed, name -> models.computeIfAbsent(name, Models::resolve), opened));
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

  /**
   * The names that beds had before, by their present ones. A name that is still a bed's is not
   * taken.
   */
  Map<String, String> formerNames() {
    Set<String> names = request.beds().stream().map(BedRequest::name).collect(Collectors.toSet());
    var former = new LinkedHashMap<String, String>();
    request
        .beds()
        .forEach(
            bed ->
                Optional.ofNullable(bed.formerName())
                    .filter(name -> !names.contains(name) && !former.containsValue(name))
                    .ifPresent(name -> former.put(bed.name(), name)));
    return former;
  }

  /** Empty for a replay that names no folder. */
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
