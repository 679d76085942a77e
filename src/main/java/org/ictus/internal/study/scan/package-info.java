/** Runs the detector over recordings at full speed, and writes what it found. */
@NullMarked
package org.ictus.internal.study.scan;

import org.jspecify.annotations.NullMarked;
