/** The features of the five published methods, each in its plain form, some also sliding. */
@NullMarked
package org.ictus.internal.features.published;

import org.jspecify.annotations.NullMarked;
