/** A bed's commands and their lock. */
@NullMarked
package org.ictus.internal.bedside;

import org.jspecify.annotations.NullMarked;
