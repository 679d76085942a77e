/** The detector's inner loops, on vector lanes or in plain Java. */
@NullMarked
package org.ictus.internal.simd;

import org.jspecify.annotations.NullMarked;
