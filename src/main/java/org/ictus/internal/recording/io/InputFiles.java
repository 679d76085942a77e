package org.ictus.internal.recording.io;

import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ictus.internal.common.BadInputException;

/** Reads files, those in a zip among them, which are named as {@code Z.zip/Z001.txt}. */
public final class InputFiles {
  private static final int MAX_ZIPPED_BYTES = 32 << 20;

  private InputFiles() {}

  public static String name(Path file) {
    return Objects.toString(file.getFileName(), "");
  }

  /** In lower case, without its dot; empty if there is none. */
  public static String extension(Path file) {
    String name = name(file);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The name without its extension. */
  public static String stem(Path file) {
    String name = name(file);
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }

  public static boolean isZip(Path file) {
    return extension(file).equals("zip") && Files.isRegularFile(file);
  }

  /** The zip that holds this path, if one does. */
  public static Optional<Path> enclosingZip(Path file) {
    return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
        .filter(InputFiles::isZip)
        .findFirst();
  }

  /** The same for every path that leads to one file. */
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException inAZipOrMissing) {
      return file.toAbsolutePath().normalize();
    }
  }

  public static InputStream open(Path file) throws IOException {
    Optional<Path> zip = enclosingZip(file);
    return zip.isPresent() ? openEntry(zip.get(), file) : Files.newInputStream(requireFile(file));
  }

  /** A stream that an interrupt does not close, and that skips by seeking. */
  public static InputStream openAt(Path file, long position) throws IOException {
    var in = new FileInputStream(requireFile(file).toFile());
    try {
      in.skipNBytes(position);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  static void requireUnzipped(Path file) {
    if (enclosingZip(file).isPresent()) {
      throw new BadInputException(
          file + " is in a zip, where Ictus reads only tables. Unpack it first.");
    }
  }

  static Path requireFile(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw Files.isReadable(file)
          ? new IOException("it is a folder, and a file is needed here")
          : new AccessDeniedException(file.toString());
    }
    if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
      throw new IOException("it is a device or a pipe, and a file is needed here");
    }
    return file;
  }

  /** All the bytes of a file in a zip. */
  static byte[] whole(Path file) {
    byte[] bytes = head(file, MAX_ZIPPED_BYTES + 1);
    if (bytes.length > MAX_ZIPPED_BYTES) {
      throw new BadInputException(file + " is too large to be read from its zip. Unpack it first.");
    }
    return bytes;
  }

  /** The first bytes of a file; fewer if it is shorter. */
  public static byte[] head(Path file, int bytes) {
    try (InputStream in = open(file)) {
      return in.readNBytes(bytes);
    } catch (IOException e) {
      throw BadInputException.cannot("read", file, e);
    }
  }

  /** The visible files in a zip, by name. */
  public static List<Path> zipEntries(Path zip) {
    try (ZipFile archive = openZip(zip)) {
      return archive.stream()
          .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("/"))
          .map(entry -> Path.of(entry.getName()))
          .filter(
              entry ->
                  StreamSupport.stream(entry.spliterator(), false).noneMatch(InputFiles::isHidden))
          .map(zip::resolve)
          .sorted()
          .toList();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(zip + " is not a readable zip. Download it again.", e);
    }
  }

  /** The visible files under a folder, by name. Links are followed, and broken ones listed. */
  public static List<Path> walk(Path folder) {
    return walk(folder, inner -> false, inner -> false);
  }

  /**
   * The same, without the folders to skip. A folder that cannot be read, or is to be kept whole, is
   * listed itself.
   */
  public static List<Path> walk(Path folder, Predicate<Path> skip, Predicate<Path> keepWhole) {
    var files = new ArrayList<Path>();
    var visitor =
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
            if (directory.equals(folder)) {
              return FileVisitResult.CONTINUE;
            }
            if (isHidden(directory) || skip.test(directory)) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            if (keepWhole.test(directory)) {
              files.add(directory);
              return FileVisitResult.SKIP_SUBTREE;
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (!isHidden(file)) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) {
            if (file.equals(folder)) {
              throw BadInputException.cannot("read", file, cause);
            }
            if (!(cause instanceof FileSystemLoopException || isHidden(file) || skip.test(file))) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(
          folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      throw BadInputException.cannot("read", folder, e);
    }
    files.sort(null);
    return files;
  }

  private static boolean isHidden(Path file) {
    return name(file).startsWith(".")
        || name(file).equals("__MACOSX")
        || name(file).equals("lost+found");
  }

  private static ZipFile openZip(Path zip) throws IOException {
    // Any byte is a Latin-1 letter, so no entry's name can make the whole zip unreadable.
    return new ZipFile(zip.toFile(), StandardCharsets.ISO_8859_1);
  }

  private static InputStream openEntry(Path zip, Path file) throws IOException {
    ZipFile archive = openZip(zip);
    try {
      ZipEntry entry =
          archive.getEntry(zip.relativize(file).toString().replace(File.separatorChar, '/'));
      if (entry == null) {
        throw new NoSuchFileException(file.toString());
      }
      return new FilterInputStream(
          new CheckedEntry(archive.getInputStream(entry), entry.getCrc())) {
        @Override
        public void close() throws IOException {
          archive.close();
        }
      };
    } catch (IOException | RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  /** {@link ZipFile} does not compare checksums, so damage could pass for samples. */
  private static final class CheckedEntry extends CheckedInputStream {
    private final long expected;

    CheckedEntry(InputStream in, long expected) {
      super(in, new CRC32());
      this.expected = expected;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      if (count < 0 && getChecksum().getValue() != expected) {
        throw new IOException("the zip is damaged");
      }
      return count;
    }
  }
}
