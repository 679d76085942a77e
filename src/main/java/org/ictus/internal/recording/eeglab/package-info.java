/** Reads EEGLAB's {@code .set}, saved by MATLAB 5 or 7.3, with or without a {@code .fdt}. */
@NullMarked
package org.ictus.internal.recording.eeglab;

import org.jspecify.annotations.NullMarked;
