package dev.sinew.web.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a user can do on the page as it is now, by the rules of HTML. A client can do no more. */
final class Guards {
  private Guards() {}

  static boolean allowEvent(ElementNode element, String name) {
    if (name.equals("z-enter") || name.equals("z-leave")) {
      return isShown(element);
    }
    return isUsable(element) && (!name.equals("submit") || canBeSubmitted(element));
  }

  static boolean isUsable(ElementNode element) {
    return isShown(element)
        && !isDisabled(element)
        && outwards(element).noneMatch(each -> each.attribute("inert") != null);
  }

  private static boolean isShown(ElementNode element) {
    return outwards(element)
        .noneMatch(
            each ->
                each.attribute("hidden") != null
                    || each.bindings.stream()
                        .anyMatch(
                            it -> it.target.kind == Target.Kind.SHOWN && it.rendered != null));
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

  /** The browser may not have heard yet that a field is invalid. */
  private static boolean canBeSubmitted(ElementNode form) {
    List<ElementNode> controls =
        form.view.elements().filter(each -> belongsTo(each, form)).toList();
    List<ElementNode> buttons = controls.stream().filter(each -> each.tag.submits()).toList();
    boolean validates = form.attribute("novalidate") == null;
    return (buttons.isEmpty() || !buttons.stream().allMatch(Guards::isDisabled))
        && controls.stream()
            .noneMatch(
                each -> validates && each.field != null && each.field.isInvalid && isUsable(each));
  }

  private static boolean belongsTo(ElementNode control, ElementNode form) {
    String id = control.attribute("form");
    return id != null
        ? id.equals(form.attribute("id"))
        : form.tag.is("form") && outwards(control).anyMatch(form::equals);
  }

  private static Stream<ElementNode> outwards(ElementNode element) {
    List<ElementNode> all = new ArrayList<>();
    for (ElementNode each = element; each != null; each = each.parent) {
      all.add(each);
    }
    return all.stream();
  }
}
