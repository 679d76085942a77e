package org.ictus.internal.dataset;

import java.nio.file.Path;

/**
 * A file that could not be used.
 *
 * @param reason a whole sentence, which names the file at fault
 */
public record LeftOut(Path file, String reason) {}
