package dev.sinew.json;

import dev.sinew.store.Id;
import dev.sinew.store.Store;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A typed store with a property of each kind. */
interface Shop {
  enum Size {
    SMALL,
    LARGE
  }

  record Address(String street, LocalDate since) {}

  interface Item {
    @Id
    long id();

    void setId(long id);

    String name();

    void setName(String name);

    Item next();

    void setNext(Item next);

    default String upper() {
      return name().toUpperCase(Locale.ROOT);
    }
  }

  String name();

  void setName(String name);

  int count();

  void setCount(int count);

  double ratio();

  void setRatio(double ratio);

  BigDecimal price();

  void setPrice(BigDecimal price);

  ZonedDateTime opened();

  void setOpened(ZonedDateTime opened);

  Address address();

  void setAddress(Address address);

  List<Item> items();

  Set<Size> sizes();

  Map<LocalDate, List<Duration>> visits();

  default void add(long id, String name) {
    items()
        .add(
            Store.create(
                Item.class,
                item -> {
                  item.setId(id);
                  item.setName(name);
                }));
  }

  default void fill() {
    setName("Caf\u00e9 \ud83d\ude00 \ud800");
    setRatio(Double.NaN);
    setPrice(new BigDecimal("12345678901234567890.100"));
    setOpened(ZonedDateTime.parse("2026-03-01T09:00:00.123456789+01:00[Europe/Paris]"));
    setAddress(new Address("High St", LocalDate.of(2020, 2, 29)));
    add(Long.MAX_VALUE, "tea");
    sizes().add(Size.LARGE);
    visits().put(LocalDate.of(2026, 1, 1), List.of(Duration.ofMillis(1500)));
    visits().get(LocalDate.of(2026, 1, 1)).add(Duration.ZERO);
  }
}
