package org.ictus.internal.common;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Something the user gave is unusable. The message names the cause and, where there is one, the
 * remedy; it is shown without a stack trace.
 */
public final class BadInputException extends IllegalArgumentException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Words a failed file operation, such as "read" or "write", for a person. */
  public static BadInputException cannot(String verb, Path file, IOException cause) {
    return new BadInputException("Cannot " + verb + " " + file + ": " + reason(cause) + ".", cause);
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    String detail = cause instanceof FileSystemException f ? f.getReason() : cause.getMessage();
    return detail == null ? "input/output error" : detail;
  }
}
