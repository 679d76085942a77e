/** The recent EEG of each bed, and the clips of it that are kept around alarms. */
@NullMarked
package org.ictus.internal.archive.clips;

import org.jspecify.annotations.NullMarked;
