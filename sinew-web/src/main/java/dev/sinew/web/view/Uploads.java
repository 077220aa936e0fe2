package dev.sinew.web.view;

import dev.sinew.internal.graph.Engine;
import dev.sinew.ui.internal.Message;
import dev.sinew.web.Upload;
import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Inbound;
import dev.sinew.web.wire.Log;
import dev.sinew.web.wire.Quotas;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The temporary files of one tab. Safe from any thread. */
public final class Uploads {
  /** An upload. It counts towards the limit from the start, and has a file from its first byte. */
  final class TemporaryFile implements Upload {
    private final String name;
    private final long size;
    private @Nullable Path path;
    private long written;
    private boolean isDeleted;

    private TemporaryFile(Inbound.FileInfo info) {
      String last =
          info.name()
              .substring(Math.max(info.name().lastIndexOf('/'), info.name().lastIndexOf('\\')) + 1);
      String plain =
          UNPRINTABLE
              .matcher(last.substring(0, Math.min(last.length(), LONGEST_NAME)))
              .replaceAll("");
      name = plain.matches("[. ]*") ? "file" : plain;
      size = info.size();
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public long size() {
      return size;
    }

    /** Appends as many of the bytes as the file still lacks, and returns how many those were. */
    synchronized int append(byte[] bytes, int from) throws IOException {
      int count = (int) Math.min(size - written, bytes.length - from);
      if (count > 0 && !isDeleted) {
        path = path != null ? path : Files.createTempFile("sinew-upload-", null);
        try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND)) {
          out.write(bytes, from, count);
        }
      }
      written += count;
      return count;
    }

    @Override
    public synchronized InputStream open() throws IOException {
      if (isDeleted) {
        throw new NoSuchFileException(
            name, null, "This upload has been deleted. Copy it before its tab ends.");
      }
      return path == null ? InputStream.nullInputStream() : Files.newInputStream(path);
    }

    @Override
    public void delete() {
      forget(this);
      Engine.outside(this::deleteNow);
    }

    private synchronized void deleteNow() {
      isDeleted = true;
      try {
        if (path != null) {
          Files.deleteIfExists(path);
        }
      } catch (IOException e) {
        Log.failure("An upload could not be deleted.", e);
      }
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static final int LONGEST_NAME = 255;

  /**
   * Control characters, halves of pairs, and those that reverse the text and so hide an extension.
   */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private final Quotas quotas;
  private final List<TemporaryFile> files = new ArrayList<>(0);

  public Uploads(Quotas quotas) {
    this.quotas = quotas;
  }

  /** Makes room for all of the files, or throws a refusal. */
  synchronized List<TemporaryFile> reserve(List<Inbound.FileInfo> chosen) {
    if (chosen.stream().anyMatch(each -> each.size() > quotas.uploadSize())) {
      throw Message.FILE_SIZE.refusal(inWords(quotas.uploadSize()));
    } else if (files.size() + chosen.size() > quotas.files()) {
      throw Message.FILE_COUNT.refusal();
    }
    List<TemporaryFile> added = chosen.stream().map(TemporaryFile::new).toList();
    files.addAll(added);
    return added;
  }

  private synchronized void forget(TemporaryFile file) {
    files.remove(file);
  }

  /** The tab has ended. */
  public void deleteAll() {
    List<TemporaryFile> all;
    synchronized (this) {
      all = List.copyOf(files);
    }
    all.forEach(TemporaryFile::delete);
  }

  private static String inWords(long bytes) {
    return bytes >= 1_000_000
        ? Values.text(Math.floor(bytes / 100_000.0) / 10) + " MB"
        : bytes >= 1_000 ? bytes / 1_000 + " kB" : bytes + " B";
  }
}
