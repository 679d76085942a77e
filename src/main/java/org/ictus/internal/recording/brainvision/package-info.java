/** Reads BrainVision: a {@code .vhdr} header, {@code .vmrk} markers, and binary or text samples. */
@NullMarked
package org.ictus.internal.recording.brainvision;

import org.jspecify.annotations.NullMarked;
