package dev.sinew.json;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.regex.Pattern;

/** A file that is only ever replaced whole, so that a crash leaves the old contents or the new. */
final class AtomicFile {
  private static final String SUFFIX = ".saving";
  private static final int MAX_LINKS = 40;

  private final Path file;
  private final Path folder;
  private final String prefix;

  AtomicFile(Path given) throws IOException {
    // Renaming over a link would replace the link, and leave the file that it points to behind.
    Path target = given.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target) && links < MAX_LINKS; links++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    file = target;
    folder = requireNonNull(file.getParent(), "A file is needed, not a root folder.");
    prefix = "." + file.getFileName() + ".";
  }

  /** Deletes the temporary files of a process that was killed while saving. */
  void sweep() throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    Pattern ours = Pattern.compile(Pattern.quote(prefix) + "\\d+" + Pattern.quote(SUFFIX));
    try (DirectoryStream<Path> left =
        Files.newDirectoryStream(
            folder, path -> ours.matcher(String.valueOf(path.getFileName())).matches())) {
      for (Path temporary : left) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  void replace(byte[] contents) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path temporary = Files.createTempFile(folder, prefix, SUFFIX);
    try {
      // A stream, since an interrupt would close a channel and fail a last save on the way out.
      try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
        out.write(contents);
        out.getFD().sync();
      }
      if (Files.exists(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
    try (FileChannel entries = FileChannel.open(folder)) {
      entries.force(true);
    } catch (IOException unsupported) {
      // Windows cannot sync a folder. The file is whole either way.
    }
  }
}
