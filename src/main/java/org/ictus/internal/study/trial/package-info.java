/** Runs a model over labelled EEG and counts what it got right. */
@NullMarked
package org.ictus.internal.study.trial;

import org.jspecify.annotations.NullMarked;
