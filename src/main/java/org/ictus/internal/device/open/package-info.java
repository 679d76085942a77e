/** Chooses the source that a command's arguments name. */
@NullMarked
package org.ictus.internal.device.open;

import org.jspecify.annotations.NullMarked;
