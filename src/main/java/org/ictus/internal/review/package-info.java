/** People's verdicts on alarms, and the labelled EEG that follows from them. */
@NullMarked
package org.ictus.internal.review;

import org.jspecify.annotations.NullMarked;
