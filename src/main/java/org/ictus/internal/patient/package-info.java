/** Who is in a bed, since when, and with which settings and model. */
@NullMarked
package org.ictus.internal.patient;

import org.jspecify.annotations.NullMarked;
