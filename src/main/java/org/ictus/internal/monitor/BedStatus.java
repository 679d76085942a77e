package org.ictus.internal.monitor;

import java.util.List;
import org.ictus.internal.alarm.BedState;
import org.ictus.internal.eeg.StreamLayout;
import org.jspecify.annotations.Nullable;

/**
 * A bed at one moment. Numbers that are not known yet are NaN.
 *
 * @param layout null until a stream has begun
 * @param signalSeconds the bed's signal time, which runs on across files, gaps and patients
 * @param seizureAlarmId null unless a seizure is going on
 * @param burden share of the last hour spent in seizure
 * @param blindWindows those of the windows in which no channel was usable
 */
public record BedStatus(
    BedState state,
    @Nullable StreamLayout layout,
    List<String> unusableChannels,
    double signalSeconds,
    double score,
    double threshold,
    @Nullable String seizureAlarmId,
    double burden,
    double standbyLeftSeconds,
    double measuredRateHz,
    double ringFill,
    long samples,
    long samplesLost,
    long windows,
    long blindWindows,
    long seizures) {}
