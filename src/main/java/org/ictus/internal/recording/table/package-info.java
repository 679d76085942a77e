/** Reads signals saved as text: Bonn records, CSV and TSV, and OpenBCI GUI logs. */
@NullMarked
package org.ictus.internal.recording.table;

import org.jspecify.annotations.NullMarked;
