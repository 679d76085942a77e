package org.ictus.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.delivery.Outlet;
import org.ictus.internal.stay.store.Retention;
import org.ictus.internal.web.SiteOptions;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of the whole process.
 *
 * @param ward whether a bed that cannot start is an alarm, and not the end of the run
 * @param duration null to run until the beds end
 */
public record RunRequest(
    List<BedRequest> beds,
    boolean ward,
    @Nullable Path stateFolder,
    Retention.Asked retention,
    SiteOptions site,
    List<Outlet> outlets,
    Duration repeatInterval,
    int workers,
    @Nullable Duration duration,
    boolean json) {}
