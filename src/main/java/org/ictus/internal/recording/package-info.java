/** Finding, reading and writing signal and label files. */
@NullMarked
package org.ictus.internal.recording;

import org.jspecify.annotations.NullMarked;
