/** Support vector machines: training through LIBSVM, kernels and fast prediction. */
@NullMarked
package org.ictus.internal.svm;

import org.jspecify.annotations.NullMarked;
