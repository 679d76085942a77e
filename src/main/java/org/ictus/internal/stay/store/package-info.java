/** The archive on disk: BDF+ segments, their index, and how long they are kept. */
@NullMarked
package org.ictus.internal.stay.store;

import org.jspecify.annotations.NullMarked;
