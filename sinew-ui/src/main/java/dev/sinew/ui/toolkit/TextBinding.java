package dev.sinew.ui.toolkit;

import static dev.sinew.internal.Arguments.required;

import dev.sinew.State;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Field;
import dev.sinew.ui.internal.PendingEntries;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Binds a text field. What the user types stays as typed while the field has the focus, whatever
 * the model makes of it. Only a write from elsewhere replaces it before then.
 */
public final class TextBinding<T extends @Nullable Object> extends TwoWayBinding<T> {
  private final TextControl control;
  private final Converter<T> converter;

  /** The text when it was last compared. */
  private String shown = "";

  /** Whether the entry has just ended, so that the model's form is due. */
  private boolean isFinished;

  private boolean isMidEdit;
  private @Nullable Object valueBeforeTheEdit;

  /** Whether typing writes nothing until it is committed. */
  private final boolean waits;

  private boolean isCommitting;

  /**
   * Whether an error has been taken back since the last commit, so that even the same text must be
   * judged again.
   */
  private boolean wasRefused;

  private Runnable commit = () -> {};

  private TextBinding(TextControl control, State<T> state, Converter<T> converter, boolean waits) {
    super(state);
    this.waits = waits;
    this.control = control;
    this.converter = required(converter, "bindText", "converter");
  }

  public static <T extends @Nullable Object> Field of(
      Toolkit<?> toolkit, TextControl control, State<T> state, Converter<T> converter) {
    TextBinding<T> binding = new TextBinding<>(control, state, converter, false);
    return binding.start(
        toolkit,
        control.widget(),
        changed -> control.listen(changed, () -> binding.finishEntry(changed)));
  }

  /** Makes a binding that writes only on Enter, or when the focus leaves. */
  public static <T extends @Nullable Object> Field onCommit(
      Toolkit<?> toolkit, TextControl control, State<T> state, Converter<T> converter) {
    TextBinding<T> binding = new TextBinding<>(control, state, converter, true);
    return binding.start(
        toolkit,
        control.widget(),
        changed -> {
          binding.commit = () -> binding.commit(changed);
          List<Runnable> removers =
              List.of(control.listen(changed, () -> {}), control.listenForCommit(binding.commit));
          return () -> removers.forEach(Runnable::run);
        });
  }

  private void commit(Runnable changed) {
    isCommitting = true;
    finishEntry(changed);
  }

  private boolean isUncommitted() {
    return waits && (wasRefused || !control.text().equals(shown));
  }

  @Override
  boolean holdsAnEntry() {
    return isUncommitted()
        || (error.peek().isPresent() && !control.text().equals(textOf(state.peek())));
  }

  private String textOf(T value) {
    return value == null ? "" : converter.format(value);
  }

  private void finishEntry(Runnable changed) {
    isFinished = true;
    changed.run();
  }

  @Override
  boolean pull() {
    if (waits) {
      PendingEntries.setField(commit, !isCommitting && isUncommitted());
      if (!isCommitting) {
        if (isUncommitted() && error.peek().isPresent()) {
          // Or a button that waits for a valid entry could never be clicked.
          error.set(problemWith(control.text()));
          wasRefused = true;
        }
        return false;
      }
      isCommitting = false;
    }
    if (control.isMidEdit()) {
      valueBeforeTheEdit = isMidEdit ? valueBeforeTheEdit : state.peek();
      isMidEdit = true;
      return false;
    }
    // An edit that is told late must not undo what the program has written since.
    boolean isOutdated = isMidEdit && !Rows.same(valueBeforeTheEdit, state.peek());
    isMidEdit = false;
    String text = control.text();
    boolean isTheSame = text.equals(shown) && !wasRefused;
    wasRefused = false;
    if (isTheSame || isOutdated || hasMoved() || lacksARecord()) {
      return false;
    }
    shown = text;
    T value;
    try {
      value = converter.parse(text);
    } catch (Exception refusal) {
      refuse(refusal);
      return true;
    }
    T before = state.peek();
    write(value);
    // A setter that empties a text has used it up, as one for tags does at a comma.
    isFinished |= "".equals(state.peek()) && !"".equals(before) && !text.isBlank();
    return true;
  }

  @Override
  void push(T value, Change change) {
    boolean wasLeft = isFinished;
    isFinished = false;
    if (change != Change.RECORD && isUncommitted()) {
      return;
    }
    if (change == Change.NONE
        && (isMidEdit || error.peek().isPresent() || (control.hasFocus() && !wasLeft))) {
      return;
    }
    String text = textOf(value);
    boolean keeps = control.text().equals(text) || (!wasLeft && means(control.text(), value));
    if (change == Change.RECORD || !keeps) {
      quietly(() -> control.write(text, change == Change.RECORD));
    }
    shown = control.text();
    wasRefused = false;
    if (change != Change.NONE) {
      // A field that must be filled in is not valid while it is empty.
      error.set(lacksARecord() ? Optional.empty() : problemWith(text));
    }
  }

  private Optional<String> problemWith(String text) {
    try {
      var unused = converter.parse(text);
      return Optional.empty();
    } catch (Exception refusal) {
      return messageOf(refusal);
    }
  }

  private boolean means(String text, T value) {
    return problemWith(text).isEmpty() && Rows.same(converter.parse(text), value);
  }
}
