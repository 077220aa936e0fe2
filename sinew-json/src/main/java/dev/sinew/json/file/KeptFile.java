package dev.sinew.json.file;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A file that one keeper replaces again and again. What someone else wrote into it is backed up
 * before it is replaced. One thread at a time may use this.
 */
public final class KeptFile {
  private final SiblingFiles siblings;
  private final KeeperLock lock;
  private final AtomicFile file;

  private FileDigest expected = FileDigest.UNKNOWN;
  private boolean isWorthABackup;

  public KeptFile(Path path) throws IOException {
    siblings = new SiblingFiles(path);
    lock = new KeeperLock(siblings);
    file = new AtomicFile(siblings);
  }

  /**
   * Becomes the file's keeper.
   *
   * @throws IllegalStateException if it has one
   */
  public void claim() throws IOException {
    lock.acquire();
    file.sweep();
  }

  public void release() {
    lock.release();
  }

  /** Notes what was read, and whether it has something that no save would write again. */
  public void loaded(byte[] contents, boolean hasMoreThanData) {
    expected = FileDigest.of(contents);
    isWorthABackup = hasMoreThanData;
  }

  /**
   * Replaces the file's contents. {@code onOutsideEdit} is given the backup of an edit that was
   * made by someone else.
   */
  public void replace(byte[] contents, FileDigest digest, Consumer<Path> onOutsideEdit)
      throws IOException {
    if (!Files.isDirectory(siblings.folder)) {
      Files.createDirectories(siblings.folder);
    }
    lock.acquire();
    file.replace(contents, () -> backUpWhatWouldBeLost(digest, onOutsideEdit));
    expected = digest;
    isWorthABackup = false;
  }

  private void backUpWhatWouldBeLost(FileDigest next, Consumer<Path> onOutsideEdit)
      throws IOException {
    if (Files.notExists(siblings.file)) {
      return;
    }
    byte[] contents;
    try (InputStream in = new FileInputStream(siblings.file.toFile())) {
      contents = in.readAllBytes();
    }
    FileDigest actual = FileDigest.of(contents);
    boolean wasEdited = !actual.equals(expected);
    if ((wasEdited || isWorthABackup) && contents.length > 0 && !actual.equals(next)) {
      Path backup = file.backUp(contents);
      expected = actual;
      isWorthABackup = false;
      if (wasEdited) {
        onOutsideEdit.accept(backup);
      }
    }
  }
}
