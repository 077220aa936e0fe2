package dev.sinew.json;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How large a text may be: in bytes for a file, and in characters for a string. */
record SizeLimit(long size) {
  static final SizeLimit HIGHEST = new SizeLimit(512L << 20);

  /** A text is in memory as bytes, as characters and as parsed data at once. */
  private static final long OF_THE_HEAP = Runtime.getRuntime().maxMemory() / 4;

  /** Returns the size up to which a text is worth reading. */
  int lowest() {
    return (int) Math.min(size, OF_THE_HEAP);
  }

  void require(String source, long actual) {
    if (actual > size) {
      String advice = size < HIGHEST.size ? "Raise maxSize in JsonOptions, or split" : "Split";
      throw refusal(source, "the limit of " + describe(size) + ". " + advice + " the data.", null);
    } else if (actual > OF_THE_HEAP) {
      throw refusal(
          source,
          "the limit of "
              + describe(OF_THE_HEAP)
              + ", a quarter of the heap. Raise -Xmx, or split the data.",
          null);
    }
  }

  /**
   * Turns running out of memory into a refusal of the text. A text under the limit can still be too
   * much: {@code [[],[],...]} takes 20 times its size.
   */
  static <R extends @Nullable Object> R withinTheHeap(String source, Supplier<R> reading) {
    try {
      return reading.get();
    } catch (OutOfMemoryError e) {
      throw refusal(source, "the heap has room for. Raise -Xmx, or split the data.", e);
    }
  }

  private static StoreJsonException refusal(String source, String than, @Nullable Throwable cause) {
    return new StoreJsonException(source, 0, "", "this is larger than " + than, cause);
  }

  private static String describe(long size) {
    return size >= 10 << 20 || size % (1 << 20) == 0 ? (size >> 20) + " MB" : size + " bytes";
  }
}
