/** Plays recordings as if they were arriving. */
@NullMarked
package org.ictus.internal.device.replay;

import org.jspecify.annotations.NullMarked;
