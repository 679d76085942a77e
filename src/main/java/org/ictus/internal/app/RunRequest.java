package org.ictus.internal.app;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.archive.store.Retention;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of the whole process.
 *
 * @param ward whether a bed that cannot start is an alarm, and not the end of the run
 */
public record RunRequest(
    List<BedRequest> beds,
    boolean ward,
    @Nullable Path stateFolder,
    Retention retention,
    @Nullable String http,
    Duration repeatInterval,
    int workers) {}
