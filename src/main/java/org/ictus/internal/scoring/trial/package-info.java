/** Runs a model over labelled EEG and counts what it got right. */
@NullMarked
package org.ictus.internal.scoring.trial;

import org.jspecify.annotations.NullMarked;
