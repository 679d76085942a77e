/** Finds the labelled recordings in data sets, and whose they are. */
@NullMarked
package org.ictus.internal.dataset;

import org.jspecify.annotations.NullMarked;
