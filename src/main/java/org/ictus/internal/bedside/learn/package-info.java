/** Learning a bed's patient from reviews, and switching between models. */
@NullMarked
package org.ictus.internal.bedside.learn;

import org.jspecify.annotations.NullMarked;
