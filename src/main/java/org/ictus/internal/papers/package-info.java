/** The published tables, measured again on the Bonn records. */
@NullMarked
package org.ictus.internal.papers;

import org.jspecify.annotations.NullMarked;
