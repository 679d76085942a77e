package org.ictus.internal.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ictus.internal.common.WallClock;
import org.ictus.internal.config.RunRequest;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.delivery.Reach;
import org.ictus.internal.web.SitePlan;

/**
 * What a run would do, found without starting or sending anything.
 *
 * @param page how the page would be served, in a sentence
 * @param errors why beds could not start
 */
public record Rehearsal(Reach reach, String page, List<String> warnings, List<String> errors) {
  /** Throws {@link BadInputException} for whatever would stop the whole run. */
  public static Rehearsal of(RunRequest request) {
    var plan = new RunPlan(request, source -> {});
    Reach reach = plan.reach();
    Optional<SitePlan> site =
        SitePlan.ofMonitor(
            request.site(), plan.lastingStateFolder().orElse(null), WallClock.SYSTEM);
    String publicUrl = request.site().publicUrl();
    var warnings = new ArrayList<>(reach.warnings());
    site.ifPresent(page -> warnings.addAll(page.warnings()));
    if (site.isEmpty()) {
      warnings.add("The page is off, so nobody can acknowledge an alarm.");
    } else if (publicUrl == null
        && !reach.outlets().isEmpty()
        && site.get().url().matches(".*//(localhost|127\\.|\\[::1]).*")) {
      warnings.add("Links in messages will open only on this machine. Give --public-url.");
    }
    if (plan.lastingStateFolder().isEmpty()
        && reach.outlets().stream().anyMatch(Outlet::isDelayed)) {
      warnings.add(
          "The state folder is temporary, so escalation would not survive a restart. Give --state.");
    }
    return new Rehearsal(
        reach,
        site.map(
                page ->
                    "The page is at %s; %s."
                        .formatted(
                            Objects.requireNonNullElse(publicUrl, page.url()), page.signIn()))
            .orElse("There is no page."),
        warnings,
        plan.beds().stream()
            .flatMap(
                bed ->
                    bed.refusal().map(why -> "bed " + bed.request().name() + ": " + why).stream())
            .toList());
  }
}
