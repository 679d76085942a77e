/** Writes what a bed receives as continuous BDF+, for {@code --record}. */
@NullMarked
package org.ictus.internal.bedside.record;

import org.jspecify.annotations.NullMarked;
