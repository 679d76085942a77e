/** Lab Streaming Layer, through a thin JNA binding to liblsl. */
@NullMarked
package org.ictus.internal.device.lsl;

import org.jspecify.annotations.NullMarked;
