/** The check of a set-up before monitoring starts. */
@NullMarked
package org.ictus.internal.monitor.preflight;

import org.jspecify.annotations.NullMarked;
