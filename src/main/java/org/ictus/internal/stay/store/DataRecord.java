package org.ictus.internal.stay.store;

/**
 * One BDF data record, about a second of one stream. Nobody changes its samples.
 *
 * @param index counted from the stream's start
 * @param gaps pairs of a first sample and an end, within this record, that only pad lost time
 */
@SuppressWarnings("ArrayRecordComponent") // Shared with the bed's recent EEG, never copied.
record DataRecord(long index, byte[] bytes, int[] gaps) {}
