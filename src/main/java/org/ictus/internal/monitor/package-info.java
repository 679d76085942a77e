/** Beds at work: rings, workers, the watchdog and latency. */
@NullMarked
package org.ictus.internal.monitor;

import org.jspecify.annotations.NullMarked;
