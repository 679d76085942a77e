/** Keeps the EEG around alarms, and what people said of it, for each bed's patient. */
@NullMarked
package org.ictus.internal.review;

import org.jspecify.annotations.NullMarked;
