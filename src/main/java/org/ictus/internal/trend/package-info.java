/** Measures for the eye: spectrogram, aEEG, asymmetry, suppression and alpha/delta. */
@NullMarked
package org.ictus.internal.trend;

import org.jspecify.annotations.NullMarked;
