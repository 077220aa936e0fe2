package dev.sinew.internal;

/** A guard has refused a value. A form shows the requirement, since the message names the node. */
public final class GuardException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String requirement;

  public GuardException(String message, String requirement) {
    super(message);
    this.requirement = requirement;
  }

  public String requirement() {
    return requirement;
  }
}
