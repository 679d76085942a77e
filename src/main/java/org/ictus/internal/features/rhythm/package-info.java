/** A channel's rhythms and how they evolve, all from one spectrum a window. */
@NullMarked
package org.ictus.internal.features.rhythm;

import org.jspecify.annotations.NullMarked;
