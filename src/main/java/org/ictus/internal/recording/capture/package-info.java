/** Writes EEG as continuous BDF+. */
@NullMarked
package org.ictus.internal.recording.capture;

import org.jspecify.annotations.NullMarked;
