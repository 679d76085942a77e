/** Reads EDF and BDF, plain or plus, continuous or not. */
@NullMarked
package org.ictus.internal.recording.edf;

import org.jspecify.annotations.NullMarked;
