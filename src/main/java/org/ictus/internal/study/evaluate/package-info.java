/** Measures a model, or a way of training one, on labelled recordings. */
@NullMarked
package org.ictus.internal.study.evaluate;

import org.jspecify.annotations.NullMarked;
