/** Boards on a serial port: their protocols, and the source that reads them. */
@NullMarked
package org.ictus.internal.device.serial;

import org.jspecify.annotations.NullMarked;
