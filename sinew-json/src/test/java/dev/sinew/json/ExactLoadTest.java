package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sinew.store.Store;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;

/** The law: a load gives the value that the text says, or is refused. */
class ExactLoadTest {
  record Box<T>(T held) {}

  record Small(byte held) {}

  record Single(float held) {}

  interface Numbers {
    byte aByte();

    short aShort();

    int anInt();

    long aLong();

    BigInteger aBigInteger();

    BigDecimal aDecimal();

    OptionalInt anOptionalInt();

    Small small();

    Box<Short> boxed();

    Box<Optional<Byte>> optional();

    Box<List<Integer>> listed();

    short[] shorts();

    Map<Byte, Integer> byByte();

    Box<Map<Short, Integer>> byShort();

    float aFloat();

    double aDouble();

    Single single();

    float[] floats();
  }

  /** Each place, with {@code #} for the number. */
  private static final Map<String, String> WHOLE =
      Map.ofEntries(
          Map.entry("aByte", "#"),
          Map.entry("aShort", "#"),
          Map.entry("anInt", "#"),
          Map.entry("aLong", "#"),
          Map.entry("aBigInteger", "#"),
          Map.entry("aDecimal", "#"),
          Map.entry("anOptionalInt", "#"),
          Map.entry("small", "{'held': #}"),
          Map.entry("boxed", "{'held': #}"),
          Map.entry("optional", "{'held': #}"),
          Map.entry("listed", "{'held': [#]}"),
          Map.entry("shorts", "[#]"),
          Map.entry("byByte", "{'#': 0}"),
          Map.entry("byShort", "{'held': {'#': 0}}"));

  private static final Map<String, String> BINARY =
      Map.of("aFloat", "#", "aDouble", "#", "single", "{'held': #}", "floats", "[#]");

  private static final List<JsonOptions> MAPPERS =
      List.of(JsonOptions.defaults(), JsonOptions.defaults().mapper(new JsonMapper()));

  @Test
  void aNumberArrivesExactlyOrIsRefusedWhereverItStands() {
    Random random = new Random(13);
    for (int i = 0; i < 300; i++) {
      BigDecimal given = number(random);
      JsonOptions options = MAPPERS.get(i % 2);
      WHOLE.forEach(
          (property, form) -> {
            BigDecimal loaded = load(property, form, given, options);
            if (loaded != null) {
              assertThat(loaded).as(property).isEqualByComparingTo(given);
            } else {
              assertThat(isASmallWholeNumber(given) && given.scale() == 0)
                  .as("%s refused %s", property, given)
                  .isFalse();
            }
          });
      BINARY.forEach(
          (property, form) -> {
            BigDecimal loaded = load(property, form, given, options);
            if (loaded != null && given.abs().compareTo(new BigDecimal("1e-37")) > 0) {
              assertThat(loaded.subtract(given).abs())
                  .as(property)
                  .isLessThanOrEqualTo(given.abs().movePointLeft(6));
            } else if (loaded != null) {
              assertThat(loaded.signum()).as(property).isEqualTo(given.signum());
            }
          });
    }
  }

  private static boolean isASmallWholeNumber(BigDecimal number) {
    return number.stripTrailingZeros().scale() <= 0
        && number.abs().compareTo(BigDecimal.valueOf(127)) <= 0;
  }

  /** Mostly at the edge of a type's range. */
  private static BigDecimal number(Random random) {
    int[] bits = {0, 7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 128, 1024};
    BigDecimal near =
        BigDecimal.valueOf(2)
            .pow(bits[random.nextInt(bits.length)])
            .add(BigDecimal.valueOf(random.nextInt(5) - 2));
    BigDecimal number =
        switch (random.nextInt(6)) {
          case 0 -> near.add(new BigDecimal("0.5"));
          case 1 -> near.setScale(1);
          case 2 -> near.scaleByPowerOfTen(random.nextInt(800) - 400);
          default -> near;
        };
    return random.nextBoolean() ? number : number.negate();
  }

  /** Null if it was refused. */
  private static BigDecimal load(
      String property, String form, BigDecimal given, JsonOptions options) {
    String json =
        "{'%s': %s}".formatted(property, form.replace("#", given.toString())).replace('\'', '"');
    try {
      Store<Numbers> store = StoreJson.hydrate(Store.of(Numbers.class), json, options);
      return new BigDecimal(numberIn(store.data().get(property)).toString());
    } catch (StoreJsonException refusal) {
      assertThat(refusal.path()).startsWith("/" + property);
      return null;
    }
  }

  private static Object numberIn(Object value) {
    if (value instanceof Box<?> box) {
      return numberIn(box.held());
    } else if (value instanceof Small small) {
      return small.held();
    } else if (value instanceof Single single) {
      return single.held();
    } else if (value instanceof Optional<?> optional) {
      return optional.orElseThrow();
    } else if (value instanceof OptionalInt optional) {
      return optional.getAsInt();
    } else if (value instanceof List<?> list) {
      return list.get(0);
    } else if (value instanceof Map<?, ?> map) {
      return map.keySet().iterator().next();
    }
    return value.getClass().isArray() ? Array.get(value, 0) : value;
  }

  record Booking(@JsonFormat(pattern = "dd.MM.yyyy") LocalDate day) {}

  interface Times {
    Instant instant();

    LocalDate day();

    LocalTime time();

    LocalDateTime moment();

    OffsetDateTime offset();

    ZonedDateTime zoned();

    Duration duration();

    Date date();

    Box<Instant> boxed();

    Booking booking();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"instant", "day", "time", "moment", "offset", "zoned", "duration", "date"})
  void noNumberIsTakenForATime(String property) {
    for (JsonOptions options : MAPPERS) {
      for (String number :
          List.of("0", "30", "20261224", "1766577600000", "1.5", "\"1766577600\"")) {
        String json = "{\"%s\": %s}".formatted(property, number);

        assertThatThrownBy(() -> StoreJson.hydrate(Store.of(Times.class), json, options), json)
            .isInstanceOf(StoreJsonException.class)
            .hasMessageContainingAll("at /" + property, "such as");
      }
    }
  }

  @Test
  void aMapperMayAskForNumbersAsTimes() {
    String json = "{\"boxed\": {\"held\": 30}}";
    JsonMapper asking =
        JsonMapper.builder().enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS).build();

    assertThatThrownBy(() -> StoreJson.hydrate(Store.of(Times.class), json))
        .hasMessageContaining("at /boxed/held");
    assertThat(
            StoreJson.hydrate(Store.of(Times.class), json, JsonOptions.defaults().mapper(asking))
                .state()
                .boxed())
        .isEqualTo(new Box<>(Instant.ofEpochSecond(30)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{day: '2026-02-31'}",
        "{date: '2026-02-31T00:00:00Z'}",
        "{booking: {day: '31.02.2026'}}",
        "{moment: '2026-01-01T10:00:00Z'}",
        "{instant: '2026-01-01T10:00:00'}",
        "{date: '2026-01-01T00:00:00.0001Z'}"
      })
  void aTimeThatWouldBeMovedOrCutIsRefused(String json) {
    assertThatThrownBy(() -> StoreJson.hydrate(Store.of(Times.class), json))
        .isInstanceOf(StoreJsonException.class);
  }

  @Test
  void aPatternIsObeyed() {
    Store<Times> store = StoreJson.hydrate(Store.of(Times.class), "{booking: {day: '28.02.2026'}}");

    assertThat(store.state().booking().day()).isEqualTo(LocalDate.of(2026, 2, 28));
    assertThat(StoreJson.write(store)).contains("28.02.2026");
  }

  record Window(int width, int height, String title) {}

  interface Screen {
    Window main();

    void setMain(Window main);

    List<Window> others();
  }

  @Test
  void aComponentThatTheFileLacksComesFromTheInitialData() {
    Store<Screen> store =
        Store.of(Screen.class, screen -> screen.setMain(new Window(1, 2, "Sinew")));
    store.state().setMain(new Window(5, 6, "Later"));

    StoreJson.hydrate(store, "{main: {width: 80}}");

    assertThat(store.state().main()).isEqualTo(new Window(80, 2, "Sinew"));
  }

  @Test
  void aComponentWithNoInitialValueIsUnset() {
    Screen screen = StoreJson.hydrate(Store.of(Screen.class), "{others: [{width: 80}]}").state();

    assertThat(screen.others()).containsExactly(new Window(80, 0, null));
  }
}
