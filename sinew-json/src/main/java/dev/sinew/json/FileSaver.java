package dev.sinew.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sinew.json.file.FileDigest;
import dev.sinew.json.file.KeptFile;
import dev.sinew.json.values.AllowedTypes;
import dev.sinew.store.Store;
import dev.sinew.store.transfer.Container;
import dev.sinew.store.transfer.DataSnapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * Loads a store from its file once, and then saves it there, one save at a time. A save holds the
 * graph only to copy a slice of the data, so it must be called from outside the graph.
 */
final class FileSaver {
  private final Store<?> store;
  private final Container root;
  private final Path path;
  private final JsonOptions options;
  private final KeptFile file;
  private final AllowedTypes types;
  private final InitialShape initial;

  /** Guards the file and the fields below. It is taken before the graph's lock, never after. */
  private final ReentrantLock lock = new ReentrantLock();

  private FileDigest saved = FileDigest.UNKNOWN;
  private boolean isClaimed;
  private Consumer<Path> onOutsideEdit = backup -> {};

  FileSaver(Store<?> store, Path path, JsonOptions options) throws IOException {
    this.store = store;
    this.path = path;
    this.options = options;
    root = StoreJson.containerOf(store, "keep");
    file = new KeptFile(path);
    InitialShape.Builder outline = new InitialShape.Builder();
    initial = outline.of(DataSnapshot.whole(root), root.shape(), false);
    types = new AllowedTypes(outline.classes);
  }

  /** Becomes the file's keeper, and loads it if there is one. */
  void start(Consumer<Path> onOutsideEdit) throws IOException {
    this.onOutsideEdit = onOutsideEdit;
    try {
      file.claim();
      // Not "exists": a file that cannot be looked at must fail to load, rather than be replaced.
      if (!Files.notExists(path)) {
        load(TextDecoder.read(path, options.limit));
      }
      isClaimed = true;
    } finally {
      if (!isClaimed) {
        file.release();
      }
    }
  }

  private void load(byte[] contents) {
    StoreLoader loading = StoreLoader.of(path.toString(), contents, options);
    // Opened in the load's own turn, or another thread's write could pass for loaded, and saved.
    List<DataSnapshot> asLoaded = new ArrayList<>();
    try {
      root.loadFirst(
          () -> {
            loading.into(root, store, true);
            asLoaded.add(DataSnapshot.open(root));
          });
      file.loaded(contents, true);
      noteAsSaved(asLoaded.get(0), loading, contents);
    } finally {
      asLoaded.forEach(DataSnapshot::close);
    }
  }

  private void noteAsSaved(DataSnapshot snapshot, StoreLoader loading, byte[] contents) {
    try {
      String text = textOf(snapshot);
      byte[] rewritten = text.getBytes(UTF_8);
      saved = loading.isMigrated() ? FileDigest.UNKNOWN : FileDigest.of(rewritten);
      file.loaded(contents, !Arrays.equals(contents, rewritten) && loading.hasMoreThan(text));
    } catch (StoreJsonException cannotBeSaved) {
      // The first save says so.
    }
  }

  private String textOf(DataSnapshot snapshot) {
    TypeNotes notes =
        new TypeNotes(types, new JsonData(options.values, true), options.migrations.latest());
    return JsonText.ofFile(
        "Cannot save " + path, snapshot, root.shape(), options.values, notes, initial);
  }

  void save() {
    exclusively(this::write);
  }

  /** Saves unless the file has been given up. A timer may go off while the last save is made. */
  void saveIfStillKept() {
    exclusively(
        backups -> {
          if (isClaimed) {
            write(backups);
          }
        });
  }

  /** Saves, and gives the file up even if that fails. A later save claims it just for that long. */
  void saveAndRelease() {
    exclusively(
        backups -> {
          isClaimed = false;
          write(backups);
        });
  }

  /**
   * Runs the code under the lock of the saves. Outside edits are told of after the lock is let go,
   * since a handler may save or close.
   */
  private void exclusively(Consumer<List<Path>> code) {
    List<Path> backups = new ArrayList<>();
    lock.lock();
    try {
      code.accept(backups);
    } finally {
      if (!isClaimed) {
        file.release();
      }
      lock.unlock();
      backups.forEach(onOutsideEdit);
    }
  }

  private void write(List<Path> backups) {
    try {
      byte[] contents;
      try (DataSnapshot snapshot = DataSnapshot.open(root)) {
        contents = textOf(snapshot).getBytes(UTF_8);
      }
      FileDigest digest = FileDigest.of(contents);
      if (!digest.equals(saved)) {
        options.limit.require("Cannot save " + path, contents.length);
        file.replace(contents, digest, backups::add);
        saved = digest;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Could not save " + store + " to " + path + ": " + e, e);
    }
  }
}
