/** What all live sources share: reconnecting, knowing the sender, scaling and counting. */
@NullMarked
package org.ictus.internal.device.live;

import org.jspecify.annotations.NullMarked;
