package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user can do on the page as it is now, by the rules of HTML. A client can do no more. */
final class Guards {
  private Guards() {}

  /** Why the user cannot cause that event there, or null if they can. */
  static @Nullable String obstacle(
      ElementNode element, String name, @Nullable ElementNode submitter) {
    if (!isShown(element)) {
      return "it is hidden";
    } else if (name.equals("z-enter") || name.equals("z-leave")) {
      return null;
    } else if (!isUsable(element)) {
      return "it is disabled or inert";
    }
    return name.equals("submit") && !hasAButtonFor(element, submitter)
        ? "its button is disabled"
        : null;
  }

  static boolean isUsable(ElementNode element) {
    return isShown(element)
        && !isDisabled(element)
        && outwards(element).noneMatch(each -> each.attribute("inert") != null);
  }

  private static boolean isShown(ElementNode element) {
    return outwards(element)
        .skip(worksUnseen(element.tag) ? 1 : 0)
        .noneMatch(
            each ->
                each.attribute("hidden") != null
                    || each.bindings.stream()
                        .anyMatch(
                            it -> it.target.kind == Target.Kind.SHOWN && it.rendered != null));
  }

  /** A label ticks a hidden box, and Enter presses a hidden submit button. */
  private static boolean worksUnseen(Tag tag) {
    boolean isAlwaysHidden = tag.attribute("hidden") != null;
    return tag.isCheckable() ? tag.isInALabel() || isAlwaysHidden : tag.submits() && isAlwaysHidden;
  }

  /** A fieldset disables the controls in it, except those in its legend. */
  private static boolean isDisabled(ElementNode element) {
    boolean isInControl = false;
    ElementNode inner = element;
    for (ElementNode each = element; each != null; inner = each, each = each.parent) {
      isInControl |= each.tag.is("button", "input", "select", "textarea");
      boolean applies = !each.tag.is("fieldset") || (isInControl && !inner.tag.is("legend"));
      if (applies && each.attribute("disabled") != null) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasAButtonFor(ElementNode form, @Nullable ElementNode submitter) {
    List<ElementNode> buttons =
        isAButtonOf(form, submitter)
            ? List.of(requireNonNull(submitter))
            : form.view.elements().filter(each -> isAButtonOf(form, each)).toList();
    return buttons.isEmpty() || !buttons.stream().allMatch(Guards::isDisabled);
  }

  private static boolean isAButtonOf(ElementNode form, @Nullable ElementNode button) {
    return button != null && button.tag.submits() && belongsTo(button, form);
  }

  /** The browser may not have heard yet that a field is invalid. Null if nothing is in the way. */
  static @Nullable String invalidity(ElementNode form, @Nullable ElementNode submitter) {
    boolean skipsTheCheck =
        form.attribute("novalidate") != null
            || (submitter != null
                && isAButtonOf(form, submitter)
                && submitter.attribute("formnovalidate") != null);
    return !skipsTheCheck
            && form.view
                .fields()
                .anyMatch(
                    each ->
                        each.isInvalid && belongsTo(each.element, form) && isUsable(each.element))
        ? "one of its fields is invalid"
        : null;
  }

  /**
   * The form of the submit button that was clicked, or the form itself if it hears of the click.
   */
  static @Nullable ElementNode formThatAClickSubmits(ElementNode clicked) {
    if (clicked.tag.is("form")) {
      return hasAButtonFor(clicked, null) ? clicked : null;
    }
    return outwards(clicked)
        .filter(each -> each.tag.submits())
        .limit(1)
        .flatMap(
            button ->
                (button.attribute("form") == null ? outwards(button) : button.view.elements())
                    .filter(form -> belongsTo(button, form)))
        .findFirst()
        .orElse(null);
  }

  private static boolean belongsTo(ElementNode control, ElementNode form) {
    String id = control.attribute("form");
    return id != null
        ? id.equals(form.attribute("id"))
        : form.tag.is("form") && outwards(control).anyMatch(form::equals);
  }

  static Stream<ElementNode> outwards(ElementNode element) {
    List<ElementNode> all = new ArrayList<>();
    for (ElementNode each = element; each != null; each = each.parent) {
      all.add(each);
    }
    return all.stream();
  }
}
