/** Shared values: channel labels, stream layout, sample block, labelled event. */
@NullMarked
package org.ictus.internal.eeg;

import org.jspecify.annotations.NullMarked;
