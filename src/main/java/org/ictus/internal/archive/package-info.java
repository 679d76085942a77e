/** A stay's EEG, scores and trends, by the clock. */
@NullMarked
package org.ictus.internal.archive;

import org.jspecify.annotations.NullMarked;
