/** The command line: parsing and printing only. */
@NullMarked
package org.ictus.internal.cli;

import org.jspecify.annotations.NullMarked;
