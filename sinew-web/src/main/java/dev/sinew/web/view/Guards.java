package dev.sinew.web.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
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
    } else if (name.equals("z-enter") || name.equals("z-leave") || name.equals("z-scroll")) {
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
                    || each.isClosedDialog()
                    || each.hasBinding(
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

  /**
   * Checks the form's fields, which then show what is wrong, and focuses the first that is invalid.
   * A field with a z-error is checked even under novalidate, which is how a page turns off the
   * browser's own bubbles.
   */
  static boolean validate(ElementNode form, @Nullable ElementNode submitter) {
    if (submitter != null
        && isAButtonOf(form, submitter)
        && submitter.attribute("formnovalidate") != null) {
      return true;
    }
    List<ControlBinding> invalid =
        form.view
            .fields()
            .filter(each -> belongsTo(each.element, form) && isUsable(each.element))
            .filter(each -> form.attribute("novalidate") == null || each.showsItsError())
            .sorted(Comparator.comparingLong(each -> each.element.number))
            .filter(each -> !each.validate())
            .toList();
    invalid.stream()
        .filter(ControlBinding::showsItsError)
        .findFirst()
        .ifPresent(first -> first.element.focus());
    return invalid.isEmpty();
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
