/** Configuration, and the wiring of a run. */
@NullMarked
package org.ictus.internal.app;

import org.jspecify.annotations.NullMarked;
