/** Features for scalp EEG: its spectrum, its rhythm and how evenly it is sustained. */
@NullMarked
package org.ictus.internal.features.scalp;

import org.jspecify.annotations.NullMarked;
