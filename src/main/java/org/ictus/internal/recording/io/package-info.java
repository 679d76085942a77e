/** Bytes, lines, cells and numbers from files as people really save them. */
@NullMarked
package org.ictus.internal.recording.io;

import org.jspecify.annotations.NullMarked;
