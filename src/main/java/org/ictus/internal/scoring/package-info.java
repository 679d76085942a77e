/** Scores detections against labels, by the rules of SzCORE. */
@NullMarked
package org.ictus.internal.scoring;

import org.jspecify.annotations.NullMarked;
