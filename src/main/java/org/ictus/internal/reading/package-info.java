/** A live, a past or a file's stay as a reader sees and judges it, and its exports. */
@NullMarked
package org.ictus.internal.reading;

import org.jspecify.annotations.NullMarked;
