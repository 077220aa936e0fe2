package dev.sinew.json.file;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.regex.Pattern;

/** A file that is only ever replaced whole, so that a crash leaves the old contents or the new. */
final class AtomicFile {
  private static final String SUFFIX = ".saving";

  /** A last look at the old file, when the new one is ready to take its place. */
  interface LastLook {
    void take() throws IOException;
  }

  private final SiblingFiles siblings;
  private final Path file;
  private final String prefix;

  AtomicFile(SiblingFiles siblings) {
    this.siblings = siblings;
    file = siblings.file;
    prefix = "." + siblings.stem + ".";
  }

  /** Deletes the temporary files of a process that was killed while saving. */
  void sweep() throws IOException {
    if (!Files.isDirectory(siblings.folder)) {
      return;
    }
    Pattern ours = Pattern.compile(Pattern.quote(prefix) + "\\d+" + Pattern.quote(SUFFIX));
    try (DirectoryStream<Path> left =
        Files.newDirectoryStream(
            siblings.folder, path -> ours.matcher(String.valueOf(path.getFileName())).matches())) {
      for (Path temporary : left) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  void replace(byte[] contents, LastLook lastLook) throws IOException {
    boolean exists = Files.exists(file);
    if (exists) {
      FileOwnership.requireWritable(file);
    }
    Path temporary = Files.createTempFile(siblings.folder, prefix, SUFFIX);
    try {
      write(temporary, contents);
      boolean keepsOwner = !exists || FileOwnership.copy(file, temporary);
      lastLook.take();
      if (keepsOwner) {
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } else {
        overwrite(contents);
      }
    } finally {
      Files.deleteIfExists(temporary);
    }
    syncFolder();
  }

  /**
   * Writes over the file in place, which is the only way to keep another user as its owner. A crash
   * meanwhile leaves the backup.
   */
  private void overwrite(byte[] contents) throws IOException {
    Path backup = backUp(Files.readAllBytes(file));
    write(file, contents);
    Files.delete(backup);
  }

  /** Puts the contents in a new file beside this one, which no more users can read. */
  Path backUp(byte[] contents) throws IOException {
    Path temporary = Files.createTempFile(siblings.folder, prefix, SUFFIX);
    try {
      write(temporary, contents);
      FileOwnership.copy(file, temporary);
      for (int number = 1; ; number++) {
        try {
          Path backup = Files.move(temporary, siblings.backup(number));
          syncFolder();
          return backup;
        } catch (FileAlreadyExistsException anEarlierBackup) {
          // On to the next number.
        }
      }
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /**
   * Writes through a stream, since an interrupt would close a channel and fail a last save on the
   * way out.
   */
  private static void write(Path target, byte[] contents) throws IOException {
    try (FileOutputStream out = new FileOutputStream(target.toFile())) {
      out.write(contents);
      out.getFD().sync();
    }
  }

  private void syncFolder() {
    try (FileChannel entries = FileChannel.open(siblings.folder)) {
      entries.force(true);
    } catch (IOException unsupported) {
      // Windows cannot sync a folder. The file is whole either way.
    }
  }
}
