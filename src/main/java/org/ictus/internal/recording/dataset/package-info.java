/** Finds the labelled recordings in data sets, and whose they are. */
@NullMarked
package org.ictus.internal.recording.dataset;

import org.jspecify.annotations.NullMarked;
