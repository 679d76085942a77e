/** The mathematics: a plain whole-window form of each feature, and the sliding forms. */
@NullMarked
package org.ictus.internal.features;

import org.jspecify.annotations.NullMarked;
