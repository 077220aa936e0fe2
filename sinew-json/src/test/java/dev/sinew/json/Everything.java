package dev.sinew.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.sinew.store.Id;
import dev.sinew.store.Shallow;
import dev.sinew.store.Store;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;

/**
 * A store with every kind of value. The files in {@code format-1} were written from it by the
 * release of that format, so its data must never change.
 */
@SuppressWarnings("JavaUtilDate")
interface Everything {
  enum Colour {
    RED,
    DARK_BLUE {
      @Override
      public String toString() {
        return "dark blue";
      }
    },
    @JsonProperty("lime-green")
    GREEN
  }

  record Numbers(
      byte tiny,
      short small,
      int medium,
      long large,
      float single,
      double twice,
      char letter,
      Integer boxed,
      BigInteger huge,
      BigDecimal exact,
      double notANumber,
      float endless) {}

  record Times(
      Instant instant,
      LocalDate date,
      LocalTime time,
      LocalDateTime local,
      OffsetDateTime offset,
      OffsetTime offsetTime,
      ZonedDateTime zoned,
      Duration duration,
      Period period,
      Year year,
      YearMonth yearMonth,
      MonthDay monthDay,
      Month month,
      DayOfWeek day,
      ZoneId zone,
      ZoneOffset zoneOffset,
      Date legacy) {}

  record Names(
      UUID uuid, URI uri, Locale locale, Currency currency, Path path, File file, Colour colour) {}

  record Optionals(
      Optional<String> some,
      Optional<String> none,
      OptionalInt whole,
      OptionalLong large,
      OptionalDouble fraction) {}

  record Pair<A, B>(A first, B second) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cash.class, name = "cash"))
  sealed interface Payment permits Cash {}

  record Cash(int cents) implements Payment {}

  record Order(Payment payment, List<Month> months, Map<Month, Path> reports, Set<Long> codes) {}

  record Code(@JsonValue String text) {
    @JsonCreator
    public Code {}
  }

  final class Bean {
    private String label;

    public String getLabel() {
      return label;
    }

    public void setLabel(String label) {
      this.label = label;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Bean bean && Objects.equals(label, bean.label);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(label);
    }
  }

  interface Row {
    @Id
    int id();

    void id(int id);

    String text();

    void text(String text);
  }

  interface Login {
    @JsonProperty("user_name")
    String userName();

    void userName(String name);

    @JsonIgnore
    String password();

    void password(String password);
  }

  String text();

  void text(String text);

  boolean flag();

  void flag(boolean flag);

  long large();

  void large(long large);

  float single();

  void single(float single);

  char letter();

  void letter(char letter);

  byte[] bytes();

  void bytes(byte[] bytes);

  int[] ints();

  void ints(int[] ints);

  Month month();

  void month(Month month);

  Year year();

  void year(Year year);

  Path path();

  void path(Path path);

  Instant instant();

  void instant(Instant instant);

  Numbers numbers();

  void numbers(Numbers numbers);

  Times times();

  void times(Times times);

  Names names();

  void names(Names names);

  Optionals optionals();

  void optionals(Optionals optionals);

  Optional<LocalDate> due();

  void due(Optional<LocalDate> due);

  Optional<List<String>> tags();

  void tags(Optional<List<String>> tags);

  OptionalInt limit();

  void limit(OptionalInt limit);

  Pair<LocalDate, List<Long>> pair();

  void pair(Pair<LocalDate, List<Long>> pair);

  Order order();

  void order(Order order);

  Code code();

  void code(Code code);

  Bean bean();

  void bean(Bean bean);

  Object anything();

  void anything(Object anything);

  Row chosen();

  void chosen(Row row);

  @Shallow
  List<LocalDate> shallow();

  void shallow(List<LocalDate> days);

  Login login();

  List<Row> rows();

  Set<Row> rowSet();

  List<Colour> colours();

  Set<String> labels();

  Map<Integer, String> byNumber();

  Map<Colour, Integer> byColour();

  Map<Month, Integer> byMonth();

  Map<UUID, Boolean> byUuid();

  Map<Instant, List<Double>> byInstant();

  Map<String, Object> extras();

  default void fill() {
    text("\"Caf\u00e9\"\\\n\t\u0000 \ud83d\ude00 \ud800 // no comment");
    flag(true);
    large(Long.MIN_VALUE);
    single(0.1f);
    letter('\u00df');
    bytes(new byte[] {-128, 0, 127});
    ints(new int[] {1, -2});
    month(Month.MARCH);
    year(Year.of(2026));
    path(Path.of("/srv/my notes/a.txt"));
    instant(Instant.parse("2026-03-04T10:15:30.000000001Z"));
    numbers(
        new Numbers(
            (byte) -128,
            (short) 32767,
            -1,
            9007199254740993L,
            Float.MAX_VALUE,
            Double.MIN_VALUE,
            'x',
            null,
            BigInteger.TEN.pow(30),
            new BigDecimal("1.10E+5"),
            Double.NaN,
            Float.NEGATIVE_INFINITY));
    ZonedDateTime zoned = ZonedDateTime.parse("2026-10-25T02:30:00.5+01:00[Europe/Paris]");
    times(
        new Times(
            Instant.EPOCH,
            zoned.toLocalDate(),
            LocalTime.NOON,
            zoned.toLocalDateTime(),
            zoned.toOffsetDateTime(),
            zoned.toOffsetDateTime().toOffsetTime(),
            zoned,
            Duration.ofMillis(-1500),
            Period.of(1, 2, 3),
            Year.of(33),
            YearMonth.of(2026, 2),
            MonthDay.of(2, 29),
            Month.DECEMBER,
            DayOfWeek.FRIDAY,
            zoned.getZone(),
            ZoneOffset.ofHours(-3),
            new Date(1_772_619_330_123L)));
    names(
        new Names(
            new UUID(1, 2),
            URI.create("urn:isbn:0451450523"),
            Locale.GERMANY,
            Currency.getInstance("EUR"),
            Path.of("/var/log"),
            new File("/etc/app.conf"),
            Colour.DARK_BLUE));
    optionals(
        new Optionals(
            Optional.of("x"),
            Optional.empty(),
            OptionalInt.of(1),
            OptionalLong.empty(),
            OptionalDouble.of(0.5)));
    due(Optional.of(LocalDate.of(2027, 1, 1)));
    tags(Optional.of(List.of("a", "b")));
    limit(OptionalInt.of(7));
    pair(new Pair<>(LocalDate.EPOCH, List.of(1L)));
    order(new Order(new Cash(5), List.of(Month.JANUARY), Map.of(), Set.of(4L)));
    code(new Code("A-1"));
    Bean bean = new Bean();
    bean.setLabel("plain");
    bean(bean);
    anything(Map.of("list", Arrays.asList(1, 2.5, "x", true, null)));
    chosen(row(9));
    shallow(List.of(LocalDate.EPOCH));
    login().userName("ada");
    login().password("secret");
    rows().addAll(List.of(row(2), row(1)));
    rowSet().add(row(3));
    colours().addAll(List.of(Colour.values()));
    labels().addAll(List.of("z", "a"));
    byNumber().put(-1, "minus");
    byColour().put(Colour.GREEN, 1);
    byColour().put(Colour.DARK_BLUE, 2);
    byMonth().put(Month.MAY, 5);
    byUuid().put(new UUID(3, 4), false);
    byInstant().put(Instant.EPOCH, List.of(-0.0, 1e21));
    extras().put("@type", "a key like any other");
    extras().put("large", 12345678901L);
  }

  /** The data of an untyped store, with the same classes for each {@code n}. */
  static Map<String, Object> untyped(int n) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("text", "t" + n);
    data.put("int", n);
    data.put("long", (long) n);
    data.put("double", n + 0.5);
    data.put("decimal", new BigDecimal(n + ".50"));
    data.put("day", LocalDate.of(2026, 1, n));
    data.put("month", Month.of(n));
    data.put("path", Path.of("/srv/" + n));
    data.put("colour", Colour.values()[n]);
    data.put("code", new Code("c" + n));
    data.put("months", List.of(Month.of(n), Month.of(n + 1)));
    data.put("set", Set.of(n));
    data.put("byNumber", Map.of(1, "n" + n));
    data.put("nested", Map.of("at", Instant.ofEpochSecond(n)));
    data.put("shallow", Store.shallow(new Pair<>("s", n)));
    return data;
  }

  private static Row row(int id) {
    return Store.create(
        Row.class,
        row -> {
          row.id(id);
          row.text("row " + id);
        });
  }
}
