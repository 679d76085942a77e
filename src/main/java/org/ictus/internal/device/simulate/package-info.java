/** Plays recordings as an amplifier would, faults included. */
@NullMarked
package org.ictus.internal.device.simulate;

import org.jspecify.annotations.NullMarked;
