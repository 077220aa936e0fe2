package dev.sinew.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sinew.ui.internal.Message;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The law: what a converter spells, it reads back as equal. Whatever else it refuses, it refuses in
 * words for users.
 */
class ConvertersTest {
  @Test
  void numbersAndDatesComeBackInEveryLocale() {
    Random random = new Random(1);
    for (Locale locale : Locale.getAvailableLocales()) {
      Converter<Long> whole = Converter.number(Long.class, locale);
      Converter<Double> fraction = Converter.number(Double.class, locale);
      Converter<LocalDate> date = Converter.date("d MMMM yyyy", locale);
      long count = random.nextLong();
      double amount = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
      LocalDate day = LocalDate.ofEpochDay(random.nextInt(50_000));

      assertThat(
              List.of(
                  whole.parse(whole.format(count)),
                  fraction.parse(fraction.format(amount)),
                  date.parse(date.format(day))))
          .as("%s", locale)
          .containsExactly(count, amount, day);
    }
  }

  @Test
  void aLocalesNumberIsReadStrictly() {
    Converter<Double> german = Converter.number(Double.class, Locale.GERMANY);

    assertThat(Stream.of("7,5", " -1.234,5 ", ",5").map(german::parse))
        .containsExactly(7.5, -1234.5, 0.5);
    for (String text : List.of("7.5", "12abc", "", "1e3", "NaN", "1,2,3")) {
      assertThatThrownBy(() -> german.parse(text)).hasMessage("Enter a number, such as 12,50.");
    }
  }

  @Test
  void aWrapperDoesNotShowTheTextOfTheJdksException() {
    Throwable cause = catchThrowable(() -> Integer.parseInt("x"));

    assertThat(Message.explain(new IllegalArgumentException(cause), Locale.ROOT))
        .isEqualTo("This is not valid.");
    assertThat(Message.explain(new IllegalArgumentException("Digits only.", cause), Locale.ROOT))
        .isEqualTo("Digits only.");
  }

  @Test
  void messagesAreForUsersAndCanBeReplaced() {
    assertThatThrownBy(() -> Converter.number(Long.class).parse("9".repeat(20)))
        .hasMessage("This number is too large.");
    assertThatThrownBy(() -> Converter.date("dd.MM.yyyy").parse("30.02.2030"))
        .hasMessageStartingWith("Enter a date, such as 31.12.");
    assertThatThrownBy(() -> Converter.integer().withMessage("How many?").parse("x"))
        .hasMessage("How many?");
    assertThat(
            Message.explain((Exception) catchThrowable(() -> Integer.parseInt("x")), Locale.ROOT))
        .isEqualTo("This is not valid.");
    assertThat(Message.explain(Message.INTEGER.refusal(), Locale.GERMANY))
        .isEqualTo("Bitte eine ganze Zahl eingeben.");
    assertThat(Message.REQUIRED.in(Locale.GERMANY)).isEqualTo("Fill in this field.");
  }
}
