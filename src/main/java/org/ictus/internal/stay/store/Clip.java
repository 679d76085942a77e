package org.ictus.internal.stay.store;

import org.ictus.internal.common.Period;

/** EEG that retention must keep longer than the rest: that around an alarm, a verdict or a note. */
public record Clip(Period period, boolean reviewed) {}
