/** Puts a monitor or a ward together, runs it and takes it down. */
@NullMarked
package org.ictus.internal.app.run;

import org.jspecify.annotations.NullMarked;
