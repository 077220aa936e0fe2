package dev.sinew.ui.internal;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.internal.GuardException;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.ResourceBundle;
import java.util.regex.Pattern;

/**
 * What Sinew says to the user of an application. A resource bundle named {@code sinew-messages}
 * replaces any of these, under the constant's name in lower case. Safe from any thread.
 */
public enum Message {
  INVALID("This is not valid."),
  INTEGER("Enter a whole number."),
  DECIMAL("Enter a number, such as {0}."),
  OUT_OF_RANGE("This number is too large."),
  DATE("Enter a date, such as {0}."),
  TIME("Enter a time, such as {0}."),
  REQUIRED("Fill in this field."),
  REQUIRED_CHOICE("Choose one."),
  REQUIRED_BOX("Tick this box to go on."),
  REQUIRED_FILE("Choose a file."),
  MIN("Enter {0} or more."),
  MAX("Enter {0} or less."),
  EARLIEST("Enter {0} or later."),
  LATEST("Enter {0} or earlier."),
  MIN_LENGTH("Use at least {0} characters."),
  MAX_LENGTH("Use at most {0} characters."),
  FILE_SIZE("A file can have at most {0}."),
  FILE_COUNT("These are too many files."),
  FILE_TYPE("This kind of file is not accepted."),
  CONFIRM("Are you sure?"),
  FAILED("Something went wrong. Please try again."),
  UNSAVED("This may not have been saved"),
  DISMISS("Dismiss");

  /**
   * Keeps the message apart from its text, so that a web page can say it in its user's language.
   */
  private static final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final Message message;
    private final String argument;

    Refusal(Message message, String argument) {
      super(message.in(Locale.getDefault(), argument));
      this.message = message;
      this.argument = argument;
    }
  }

  private static final String BUNDLE = "sinew-messages";

  /** What these classes throw is written for programmers. */
  private static final Pattern TECHNICAL =
      Pattern.compile(
          "(java|javax|jdk|sun|dev\\.sinew\\.(internal|json|jdbc|web\\.expression|store\\.[a-z]+))\\..*");

  private final String english;

  Message(String english) {
    this.english = english;
  }

  public String in(Locale locale) {
    return in(locale, "");
  }

  public String in(Locale locale, String argument) {
    return pattern(locale).replace("{0}", argument);
  }

  public IllegalArgumentException refusal() {
    return refusal("");
  }

  public IllegalArgumentException refusal(String argument) {
    return new Refusal(this, argument);
  }

  /** Returns what to tell the user whose entry was refused with that exception. */
  public static String explain(Exception failure, Locale locale) {
    if (failure instanceof Refusal refusal) {
      return refusal.message.in(locale, refusal.argument);
    } else if (failure instanceof GuardException guard && !guard.requirement().isBlank()) {
      return asSentence(guard.requirement().strip());
    }
    if (failure.getCause() instanceof Exception cause
        && cause.toString().equals(failure.getMessage())) {
      return explain(cause, locale); // A wrapper with no message of its own quotes its cause.
    }
    StackTraceElement[] trace = failure.getStackTrace();
    String text = failure.getMessage();
    boolean isForUsers =
        failure instanceof IllegalArgumentException
            && trace.length > 0
            && !TECHNICAL.matcher(trace[0].getClassName()).matches();
    return isForUsers && text != null && !text.isBlank() ? text : INVALID.in(locale);
  }

  /** Makes a sentence of a phrase such as "must not be blank". */
  public static String asSentence(String text) {
    return text.isEmpty()
        ? text
        : Character.toUpperCase(text.charAt(0))
            + text.substring(1)
            + (Character.isLetterOrDigit(text.charAt(text.length() - 1)) ? "." : "");
  }

  private String pattern(Locale locale) {
    ClassLoader loader =
        requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Message.class.getClassLoader());
    try {
      ResourceBundle bundle = ResourceBundle.getBundle(BUNDLE, locale, loader);
      // A bundle falls back to the machine's language, which a visitor need not know.
      if (!bundle.getLocale().getLanguage().equals(locale.getLanguage())) {
        bundle = ResourceBundle.getBundle(BUNDLE, Locale.ROOT, loader);
        if (!bundle.getLocale().equals(Locale.ROOT)) {
          return english;
        }
      }
      return bundle.getString(name().toLowerCase(Locale.ROOT));
    } catch (MissingResourceException notReplaced) {
      return english;
    }
  }
}
