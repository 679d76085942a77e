/** What BrainVision, EEGLAB and Persyst share: samples at one rate, stored row after row. */
@NullMarked
package org.ictus.internal.recording.matrix;

import org.jspecify.annotations.NullMarked;
