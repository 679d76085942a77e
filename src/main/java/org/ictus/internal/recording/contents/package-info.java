/** What every format's reader says a file holds, and the limits on it. */
@NullMarked
package org.ictus.internal.recording.contents;

import org.jspecify.annotations.NullMarked;
