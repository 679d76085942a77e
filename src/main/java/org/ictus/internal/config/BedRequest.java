package org.ictus.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.ictus.internal.common.BadInputException;
import org.ictus.internal.detect.OperatingPoint;
import org.ictus.internal.eeg.InputOverrides;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of one bed.
 *
 * @param speed of a replay, in multiples of real time; infinite for no pacing
 * @param webhooks URLs, each perhaps ending in {@code #secret-env=NAME}
 * @param mistake what is already known to be wrong with the request
 */
public record BedRequest(
    String name,
    @Nullable String formerName,
    List<String> sources,
    @Nullable String profile,
    @Nullable String model,
    @Nullable Path typeModel,
    InputOverrides overrides,
    double speed,
    OperatingPoint level,
    Duration prolongedAfter,
    double burdenLimit,
    List<String> webhooks,
    @Nullable Path record,
    boolean lslMarkers,
    boolean lslScores,
    @Nullable BadInputException mistake) {}
