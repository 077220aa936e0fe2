package dev.sinew.web.wire;

/** A message that Sinew's client would never send. */
public final class MalformedMessageException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedMessageException() {
    super("This is not a message of Sinew's client.", null, false, false);
  }
}
