/** Typed events, the state of alarms, and the journal. */
@NullMarked
package org.ictus.internal.alarm;

import org.jspecify.annotations.NullMarked;
