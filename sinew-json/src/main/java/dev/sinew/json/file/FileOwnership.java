package dev.sinew.json.file;

import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Collections;
import java.util.List;

/** A file's owner, group and mode. A rename would pass them by, so they are seen to here. */
final class FileOwnership {
  private FileOwnership() {}

  /** Refuses a file that is read-only. The mode is asked too, since root may write to anything. */
  static void requireWritable(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    boolean isReadOnly =
        view != null
            && Collections.disjoint(
                view.readAttributes().permissions(),
                List.of(OWNER_WRITE, GROUP_WRITE, OTHERS_WRITE));
    if (isReadOnly || !Files.isWritable(file)) {
      throw new AccessDeniedException(
          file.toString(), null, "the file is read-only. Make it writable, or load it instead");
    }
  }

  /** Returns false if this process may not give the target that owner or group. */
  static boolean copy(Path source, Path target) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (view == null) {
      return true;
    }
    PosixFileAttributes wanted = Files.readAttributes(source, PosixFileAttributes.class);
    PosixFileAttributes actual = view.readAttributes();
    try {
      if (!actual.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!actual.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
    } catch (FileSystemException notPermitted) {
      return false;
    }
    if (!actual.permissions().equals(wanted.permissions())) {
      view.setPermissions(wanted.permissions());
    }
    return true;
  }
}
