/** Reads XDF 1.0, the format of Lab Streaming Layer's recorder. */
@NullMarked
package org.ictus.internal.recording.xdf;

import org.jspecify.annotations.NullMarked;
