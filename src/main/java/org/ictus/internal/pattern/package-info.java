/** Patterns that a reader could check by eye, such as discharges that recur. */
@NullMarked
package org.ictus.internal.pattern;

import org.jspecify.annotations.NullMarked;
