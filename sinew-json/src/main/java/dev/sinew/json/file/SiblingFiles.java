package dev.sinew.json.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a kept file really is, and the names of the files that go beside it. */
final class SiblingFiles {
  private static final int MAX_LINKS = 40;

  /** Most file systems allow 255 bytes, and a sibling's name adds up to 30. */
  private static final int MAX_STEM_BYTES = 200;

  final Path file;
  final Path folder;
  final String stem;

  SiblingFiles(Path given) throws IOException {
    // Renaming over a link would replace the link, and leave the file that it points to behind.
    Path target = given.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target) && links < MAX_LINKS; links++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    file = target;
    folder = requireNonNull(file.getParent(), "A file is needed, not a root folder.");
    stem = stemOf(String.valueOf(file.getFileName()));
  }

  private static String stemOf(String name) {
    if (name.getBytes(UTF_8).length <= MAX_STEM_BYTES) {
      return name;
    }
    return name.substring(0, name.offsetByCodePoints(0, 40))
        + "~"
        + Integer.toHexString(name.hashCode());
  }

  Path lock() {
    return folder.resolve("." + stem + ".lock");
  }

  Path backup(int number) {
    return folder.resolve(stem + "." + number + ".bak");
  }

  /**
   * Returns the same path by whichever links the file is reached, also before its folder is made.
   */
  Path identity() throws IOException {
    Path existing = folder;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    Path rest = file.subpath(existing.getNameCount(), file.getNameCount());
    return existing.toRealPath().resolve(rest).normalize();
  }
}
