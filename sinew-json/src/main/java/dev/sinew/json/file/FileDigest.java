package dev.sinew.json.file;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Stands for a file's contents, to tell later whether others are the same. */
public record FileDigest(String hex) {
  /** Equal to the digest of no contents. */
  public static final FileDigest UNKNOWN = new FileDigest("");

  public static FileDigest of(byte[] contents) {
    try {
      return new FileDigest(
          HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(contents)));
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every JDK has SHA-256.", e);
    }
  }
}
