/** What a reader is shown of a stay: traces in a montage, and hours of trends. */
@NullMarked
package org.ictus.internal.reading.view;

import org.jspecify.annotations.NullMarked;
