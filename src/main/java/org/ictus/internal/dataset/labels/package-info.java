/** Reads and writes seizure labels: SzCORE, TUSZ, CHB-MIT, Siena and EDF+ annotations. */
@NullMarked
package org.ictus.internal.dataset.labels;

import org.jspecify.annotations.NullMarked;
