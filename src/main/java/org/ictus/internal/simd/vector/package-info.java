/** The inner loops on the Vector API. Loaded by name, as the module may be absent. */
@NullMarked
package org.ictus.internal.simd.vector;

import org.jspecify.annotations.NullMarked;
