package dev.sinew.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.store.Store;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class ReadWriteTest {
  private final Store<Shop> shop = Store.of(Shop.class, state -> state.setName("initial"));

  @TempDir Path folder;

  @Test
  void aTypedStoreComesBackEqualWithoutItsComputeds() {
    shop.state().fill();
    assertThat(shop.state().items().get(0).upper()).isEqualTo("TEA");

    String json = StoreJson.write(shop);

    assertThat(json).contains("12345678901234567890.100", "\\uD800").doesNotContain("upper");
    assertThat(StoreJson.hydrate(Store.of(Shop.class), json).data()).isEqualTo(shop.data());
    assertThat(StoreJson.write(shop.state().items()))
        .isEqualTo("[{\"id\":9223372036854775807,\"name\":\"tea\",\"next\":null}]");
  }

  @Test
  void anUntypedStoreKeepsEveryDigitAndTheTypesOfItsInitialValues() {
    String numbers =
        "{\"a\":[1,12345678901,123456789012345678901234,0.1,1.10,0.12345678901234567890123,1E+400]}";
    Function<Integer, Map<String, Object>> values =
        n ->
            Map.of(
                "day",
                LocalDate.of(2026, 1, n),
                "price",
                new BigDecimal(n + ".5"),
                "address",
                new Shop.Address("x" + n, null),
                "size",
                n == 1 ? Shop.Size.SMALL : Shop.Size.LARGE,
                "long",
                (long) n,
                "days",
                Collections.nCopies(n, LocalDate.EPOCH));

    assertThat(StoreJson.write(StoreJson.hydrate(Store.permissive(Map.of()), numbers)))
        .isEqualTo(numbers);
    assertThat(
            StoreJson.hydrate(
                    Store.strict(values.apply(1)), StoreJson.write(Store.strict(values.apply(2))))
                .data())
        .isEqualTo(values.apply(2));
    assertThat(StoreJson.hydrate(Store.strict(Map.of("n", 1)), "{\"n\":1.5}").data())
        .containsEntry("n", 1.5);
  }

  @Test
  void anObjectInTwoPlacesIsWrittenTwiceAndACycleIsRefusedWithItsPath() {
    shop.state().add(1, "tea");
    Shop.Item item = shop.state().items().get(0);
    shop.state().items().add(item);
    assertThat(StoreJson.write(shop).split("tea", -1)).hasSize(3);

    item.setNext(item);

    assertThatThrownBy(() -> StoreJson.write(shop))
        .hasMessageContainingAll("at /items/0/next", "back to /items/0");
  }

  @Test
  void missingKeysKeepTheirInitialValuesAndUnknownOnesAreRefusedUnlessIgnored() {
    Store<Map<String, Object>> open = Store.permissive(Map.of("initial", 1));
    open.state().put("later", 2);
    String json = "{\"count\": 3,\n \"colour\": 1}";

    assertThatThrownBy(() -> StoreJson.hydrate(shop, json))
        .hasMessageContaining("JSON:2: at /colour");
    assertThatThrownBy(() -> StoreJson.hydrate(Store.strict(Map.of("count", 0)), json))
        .hasMessageContaining("at /colour");
    StoreJson.hydrate(shop, json, JsonOptions.defaults().ignoringUnknownKeys());

    assertThat(shop.data()).containsEntry("count", 3).containsEntry("name", "initial");
    assertThat(StoreJson.hydrate(open, json).data()).containsOnlyKeys("initial", "count", "colour");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"count\": \"three\"|/count",
        "\"count\": 1.5|/count",
        "\"count\": null|/count",
        "\"count\": 99999999999|/count",
        "\"count\": true|/count",
        "\"opened\": \"\"|/opened",
        "\"items\": {}|/items",
        "\"items\": null|/items",
        "\"items\": [{\"name\": 5}]|/items/0/name",
        "\"sizes\": [\"HUGE\"]|/sizes/0",
        "\"sizes\": [0]|/sizes/0",
        "\"visits\": {\"soon\": []}|/visits/soon",
        "\"address\": {\"stret\": \"x\"}|/address",
        "\"name\": \"again\"|/name",
        "\"items\": [{\"id\": 1 2}]|/items/0/id",
        "\"price\": 1e99999999999|/price"
      })
  void aFaultGivesTheFileTheLineAndThePathAndChangesNothing(String member, String path)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("shop.json"), "{\r\n\"name\": \"new\",\r\n" + member + "\r\n}");

    assertThatThrownBy(() -> StoreJson.load(shop, file))
        .isInstanceOf(StoreJsonException.class)
        .hasMessageContaining("shop.json:3: at " + path + ":");

    assertThat(shop.state().name()).isEqualTo("initial");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " \n",
        "null",
        "[]",
        "{} {}",
        "{\"name\": \"x\"",
        "{\"items\": [",
        "{\"name\": \"x\",,}"
      })
  void whatIsNotOneWholeObjectIsRefused(String json) {
    assertThatThrownBy(() -> StoreJson.hydrate(shop, json)).isInstanceOf(StoreJsonException.class);
    assertThat(shop.version().get()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void eachUnicodeEncodingLoadsWithOrWithoutAMark(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      String name = "\u00e9\ud83d\ude00" + mark.length();
      Path file =
          Files.write(
              folder.resolve("shop.json"),
              (mark + "{\r\n\"name\": \"" + name + "\"}\r\n").getBytes(Charset.forName(charset)));

      StoreJson.load(shop, file);

      assertThat(shop.state().name()).isEqualTo(name);
    }
  }

  @Test
  void aCodePageIsNotGuessed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("shop.json"), "{\n\"name\": \"Caf\u00e9 noir\"}", ISO_8859_1);

    assertThatThrownBy(() -> StoreJson.load(shop, file))
        .hasMessageContainingAll("shop.json:2: at /name", "Save it as UTF-8");
  }

  @Test
  void theLimitsAreReachedAndThenRefused() throws IOException {
    Store<Map<String, Object>> open = Store.permissive(Map.of());
    String deepest = "{\"a\":".repeat(500) + "1" + "}".repeat(500);
    Path huge = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(513L << 20);
    }

    assertThat(StoreJson.write(StoreJson.hydrate(StoreJson.hydrate(open, deepest), deepest)))
        .isEqualTo(deepest);
    assertThatThrownBy(() -> StoreJson.hydrate(open, "[".repeat(1_000_000)))
        .hasMessageContaining("500");
    assertThatThrownBy(() -> StoreJson.hydrate(open, "{\"a\":" + "1".repeat(10_001) + "}"))
        .hasMessageContaining("10000");
    assertThatThrownBy(() -> StoreJson.load(open, huge)).hasMessageContaining("512 MB");
  }

  @Test
  void theDeepestDataNeedsOnlyPartOfAStack() throws Exception {
    String maps = "{\"a\":".repeat(500) + "1" + "}".repeat(500);
    String lists = "{\"a\":" + "[".repeat(499) + "1" + "]".repeat(499) + "}";
    for (String deepest : List.of(maps, lists)) {
      Store<Map<String, Object>> open = Store.permissive(Map.of());
      FutureTask<String> trip =
          new FutureTask<>(
              () -> StoreJson.write(StoreJson.hydrate(StoreJson.hydrate(open, deepest), deepest)));

      new Thread(null, trip, "half a stack", 512 << 10).start();

      assertThat(trip.get()).isEqualTo(deepest);
    }
  }

  @Test
  void theUsersMapperSpellsTheValues() {
    JsonOptions options =
        JsonOptions.defaults()
            .mapper(
                JsonMapper.builder()
                    .propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE)
                    .build());
    shop.state().setAddress(new Shop.Address("High St", null));

    String json = StoreJson.write(shop, options);

    assertThat(json).contains("\"address\":{", "\"Street\"");
    assertThat(StoreJson.hydrate(Store.of(Shop.class), json, options).data())
        .isEqualTo(shop.data());
  }

  @Test
  void theValueThatIsThereNeverCostsANumberItsDigitsOrItsKind() {
    Store<Map<String, Object>> open =
        Store.strict(new TreeMap<>(Map.of("a", 0.5, "b", 0.5f, "c", LocalDate.EPOCH, "d", 0.5)));
    String json = "{\"a\":0.12345678901234567890123,\"b\":16777217,\"c\":5,\"d\":1.10}";

    assertThat(StoreJson.write(StoreJson.hydrate(open, json))).isEqualTo(json);
  }

  record Range(int from, int to) {
    public boolean isEmpty() {
      return from == to;
    }
  }

  interface Odd {
    Range range();

    void setRange(Range range);

    Optional<Shop.Item> item();

    void setItem(Optional<Shop.Item> item);

    byte small();

    double large();

    LocalDate day();
  }

  @Test
  void aRecordIsItsComponentsAndAnOptionalIsItsContent() {
    Store<Odd> odd = Store.of(Odd.class, state -> state.setRange(new Range(1, 2)));
    odd.state().setItem(Optional.of(Store.create(Shop.Item.class, item -> item.setId(7))));

    Odd loaded = StoreJson.hydrate(Store.of(Odd.class), StoreJson.write(odd)).state();

    assertThat(loaded.range()).isEqualTo(new Range(1, 2));
    assertThat(loaded.item().orElseThrow().id()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"small\":200}", "{\"large\":1e400}", "{\"day\":\"2020-01-01T23:00:00\"}"})
  void aValueThatWouldBeCutToFitIsRefused(String json) {
    assertThatThrownBy(() -> StoreJson.hydrate(Store.of(Odd.class), json))
        .isInstanceOf(StoreJsonException.class);
  }

  @Test
  void anUntypedPlaceTakesTheOldValuesClassOnlyIfThatLosesNothing() {
    List<LocalDate> days = List.of(LocalDate.EPOCH);
    Store<Map<String, Object>> open =
        Store.strict(
            Map.of(
                "day",
                LocalDate.EPOCH,
                "range",
                new Range(1, 1),
                "held",
                Store.shallow(new Range(1, 1)),
                "days",
                Store.shallow(days)));

    StoreJson.hydrate(
        open,
        "{'day':'2021-01-01T10:30','range':{'from':5},'held':{'from':2,'to':3},'days':['1970-01-01']}"
            .replace('\'', '"'));

    assertThat(open.data())
        .isEqualTo(
            Map.of(
                "day",
                "2021-01-01T10:30",
                "range",
                Map.of("from", 5),
                "held",
                new Range(2, 3),
                "days",
                days));
  }
}
