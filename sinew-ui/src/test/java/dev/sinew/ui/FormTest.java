package dev.sinew.ui;

import static dev.sinew.Signals.effect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.State;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A form over a plain object. The toolkits' tests have the forms with controls. */
class FormTest {
  private final AtomicInteger plain = new AtomicInteger(1);

  @Test
  void aWriteToAPlainObjectShowsInAllOfItsFields() {
    Form<AtomicInteger> form = Form.of(() -> plain);
    State<Integer> single = form.field(AtomicInteger::get, AtomicInteger::set);
    State<Integer> twice = form.field(each -> 2 * each.get(), (each, n) -> each.set(n / 2));
    List<Integer> seen = new ArrayList<>();
    effect(() -> seen.add(twice.get()));

    single.set(4);

    assertThat(seen).containsExactly(2, 8);
  }

  @Test
  void aMissingSetterIsTheProgrammersMistakeAndNoRefusal() {
    Form<AtomicInteger> form = Form.buffered(() -> plain);
    form.<Integer>field(AtomicInteger::get).set(2);

    assertThatThrownBy(form::save)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("call field(getter, setter)");
    assertThat(form.isDirty()).isTrue();
  }
}
