/** Other people's neural networks, in ONNX. Only this package knows ONNX Runtime. */
@NullMarked
package org.ictus.internal.network;

import org.jspecify.annotations.NullMarked;
