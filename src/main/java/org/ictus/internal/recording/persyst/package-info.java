/** Reads Persyst: a {@code .lay} header and its {@code .dat}. */
@NullMarked
package org.ictus.internal.recording.persyst;

import org.jspecify.annotations.NullMarked;
