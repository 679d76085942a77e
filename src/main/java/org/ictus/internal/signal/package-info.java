/** Signal quality, montage, resampling and filters. */
@NullMarked
package org.ictus.internal.signal;

import org.jspecify.annotations.NullMarked;
