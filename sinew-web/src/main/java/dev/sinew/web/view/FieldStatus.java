package dev.sinew.web.view;

import dev.sinew.Signals;
import dev.sinew.State;

/** What a field has to say to its z-error and its z-progress. Either side may come and go first. */
public final class FieldStatus {
  /** Empty while the entry is valid. */
  final State<String> error = Signals.state("");

  /** The id of the element that shows the error, or empty. */
  final State<String> describedBy = Signals.state("");

  /** How much of an upload has come, from 0 to 1. It is negative while there is none. */
  final State<Double> progress = Signals.state(-1.0);

  int holders;

  FieldStatus() {}

  /** In the element's owner. */
  public void showErrorIn(ElementNode element, String name) {
    String id = element.requireId();
    describedBy.set(id);
    Signals.onCleanup(() -> describedBy.update(now -> now.equals(id) ? "" : now));
    Binding.start(element, Target.text(element.tag), name, error);
  }

  /** In the element's owner. */
  public void showProgressIn(ElementNode element, String name) {
    // By the attribute, since a strict policy reports a style in the first HTML.
    Binding.start(element, Target.named(element.tag, "hidden"), name, () -> progress.get() < 0);
    Binding.start(
        element, Target.named(element.tag, "value"), name, () -> Math.max(0, progress.get()));
  }
}
