/** Learns models from labelled recordings: general ones, and a patient's own. */
@NullMarked
package org.ictus.internal.train;

import org.jspecify.annotations.NullMarked;
