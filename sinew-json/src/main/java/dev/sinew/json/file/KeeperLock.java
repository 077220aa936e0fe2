package dev.sinew.json.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes one keeper the only one of a file, among threads and processes. The lock is on a file
 * beside it, since each save replaces the file itself. The system frees it when a process dies.
 */
final class KeeperLock {
  private static final int ATTEMPTS = 10;

  /** Asked first, because closing any channel to a file frees the whole process's lock on it. */
  private static final Set<Path> KEPT_HERE = ConcurrentHashMap.newKeySet();

  private final SiblingFiles siblings;
  private @Nullable Path identity;
  private @Nullable FileChannel channel;

  KeeperLock(SiblingFiles siblings) {
    this.siblings = siblings;
  }

  /**
   * Takes the lock, unless this has it. Where no lock file can be made, as in a folder that does
   * not exist yet, other processes are not shut out until a later call can make it.
   *
   * @throws IllegalStateException if another keeper has it
   */
  void acquire() throws IOException {
    if (identity == null) {
      Path wanted = siblings.identity();
      if (!KEPT_HERE.add(wanted)) {
        throw taken("another StoreFile of this program. Close that one first");
      }
      identity = wanted;
    }
    try {
      for (int i = 0; i < ATTEMPTS && channel == null; i++) {
        tryToLock();
      }
    } catch (IOException cannotBeLockedHere) {
      // The check for outside edits still keeps a second keeper's data from being lost.
    }
  }

  private void tryToLock() throws IOException {
    Path lock = siblings.lock();
    Object before = fileKey(lock);
    boolean isReadOnly = false;
    FileChannel opened;
    try {
      opened = FileChannel.open(lock, CREATE, WRITE);
    } catch (AccessDeniedException anotherUsers) {
      isReadOnly = true;
      opened = FileChannel.open(lock, READ);
    }
    try {
      if (opened.tryLock(0, Long.MAX_VALUE, isReadOnly) == null) {
        throw taken("another process. Stop that one first");
      } else if (isReadOnly) {
        Files.delete(lock); // Its process has died.
      } else if (before != null && Objects.equals(before, fileKey(lock))) {
        // Otherwise the last keeper may have deleted the file that was just locked.
        channel = opened;
      }
    } catch (OverlappingFileLockException e) {
      throw taken("another StoreFile of this program. Close that one first");
    } finally {
      if (channel == null) {
        opened.close();
      }
    }
  }

  private static @Nullable Object fileKey(Path lock) throws IOException {
    try {
      Object key = Files.readAttributes(lock, BasicFileAttributes.class).fileKey();
      return key != null ? key : lock;
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  private IllegalStateException taken(String byWhom) {
    return new IllegalStateException(
        siblings.file + " is already kept by " + byWhom + ", or keep this store in another file.");
  }

  void release() {
    FileChannel held = channel;
    channel = null;
    try (held) {
      if (held != null) {
        Files.deleteIfExists(siblings.lock());
      }
    } catch (IOException e) {
      // A lock file that nobody holds stops nobody.
    }
    if (identity != null) {
      KEPT_HERE.remove(identity);
      identity = null;
    }
  }
}
