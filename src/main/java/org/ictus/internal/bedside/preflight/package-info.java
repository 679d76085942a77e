/** The check of a set-up before monitoring starts. */
@NullMarked
package org.ictus.internal.bedside.preflight;

import org.jspecify.annotations.NullMarked;
