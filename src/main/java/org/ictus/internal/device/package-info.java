/** Profiles and sources of samples: replay, LSL and serial; the simulator. */
@NullMarked
package org.ictus.internal.device;

import org.jspecify.annotations.NullMarked;
