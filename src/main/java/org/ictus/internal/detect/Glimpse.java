package org.ictus.internal.detect;

/**
 * What the last seconds show of a discharge.
 *
 * @param strengths by channel, in any one unit; NaN where a channel cannot tell
 * @param clarity from 0, where there is only noise, to 1
 * @param frequencyHz NaN if there is no rhythm
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Glimpse(double[] strengths, double clarity, double frequencyHz) {}
