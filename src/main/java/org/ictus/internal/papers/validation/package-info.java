/** Classifiers and cross-validation in which scaling and tuning see training rows only. */
@NullMarked
package org.ictus.internal.papers.validation;

import org.jspecify.annotations.NullMarked;
