package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.store.Store;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The law: a text with one reading loads as that, and any other gets a message in Sinew's words.
 */
class HandTypedTest {
  private static final int SEEDS = Integer.getInteger("sinew.seeds", 6);
  private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|[-\\w.+]+|.");
  private static final List<String> GAPS =
      List.of("", " ", "\t", "\r\n", "\u00A0", "/* a, \"b\": } */", " // it's [ \n", "\n# note\n");
  private static final List<String> FOREIGN_WORDS =
      List.of(
          "jackson",
          "Feature",
          "REDACTED",
          "Source:",
          "java.",
          "deserializ",
          "`",
          "Exception",
          "Shop$");

  private static Store<Shop> filled() {
    return Store.of(Shop.class, Shop::fill);
  }

  @Test
  void commentsCommasAndQuotesChangeNoData() {
    String json = StoreJson.write(filled());
    for (int seed = 0; seed < SEEDS * 50; seed++) {
      String typed = decorate(json, new Random(seed));

      assertThat(Fingerprint.of(StoreJson.hydrate(Store.of(Shop.class), typed)))
          .as(typed)
          .isEqualTo(Fingerprint.of(filled()));
    }
  }

  private static String decorate(String json, Random random) {
    StringBuilder typed = new StringBuilder();
    String last = "{";
    for (Matcher tokens = TOKEN.matcher(json); tokens.find(); last = tokens.group()) {
      String token = tokens.group();
      if ("]}".contains(token) && !"[{".contains(last) && random.nextBoolean()) {
        typed.append(',');
      }
      typed.append(GAPS.get(random.nextInt(GAPS.size())));
      if (token.startsWith("\"")) {
        String text = token.substring(1, token.length() - 1);
        boolean mayBeBare = json.startsWith(":", tokens.end()) && text.matches("[\\w-]+");
        token =
            List.of(token, "'" + text + "'", "\u201C" + text + "\u201D", mayBeBare ? text : token)
                .get(random.nextInt(4));
      }
      typed.append(token);
    }
    return typed.append(GAPS.get(random.nextInt(GAPS.size()))).toString();
  }

  @Test
  void aDamagedTextLoadsOrIsRefusedInSinewsWordsAndChangesNothing() {
    String json = StoreJson.write(filled());
    List<String> pieces =
        List.of(
            "", "\"", "{", "}", "[", "]", ",", ":", "\\", "/*", "null", "1e9", "-", "x", "true",
            "{}", "[]", "\"\"", "\n");
    int refused = 0;
    for (int seed = 0; seed < SEEDS * 300; seed++) {
      Random random = new Random(seed);
      List<String> tokens = TOKEN.matcher(json).results().map(match -> match.group()).toList();
      int damaged = random.nextInt(tokens.size());
      String piece =
          random.nextBoolean()
              ? pieces.get(random.nextInt(pieces.size()))
              : tokens.get(random.nextInt(tokens.size()));
      String text =
          String.join("", tokens.subList(0, damaged))
              + piece
              + String.join("", tokens.subList(damaged + random.nextInt(2), tokens.size()));
      Store<Shop> store = Store.of(Shop.class);
      try {
        StoreJson.hydrate(store, text);
      } catch (StoreJsonException refusal) {
        refused++;
        assertThat(refusal.getMessage()).as(text).doesNotContain(FOREIGN_WORDS);
        assertThat(refusal.line()).as(text).isPositive();
        assertThat(store.version().get()).isZero();
      }
    }
    assertThat(refused).isGreaterThan(SEEDS * 150);
  }

  enum Status {
    OPEN,
    ON_HOLD,
    Mixed,
    MIXED
  }

  interface Order {
    int cents();

    Status status();

    LocalDateTime placed();

    String note();
  }

  @Test
  void aSpellingWithOneReadingLoads() {
    Order order =
        StoreJson.hydrate(
                Store.of(Order.class),
                "{cents: 1250.0, status: 'on hold', placed: '2026-12-24 09:30'}")
            .state();

    assertThat(order.cents()).isEqualTo(1250);
    assertThat(order.status()).isEqualTo(Status.ON_HOLD);
    assertThat(order.placed()).isEqualTo(LocalDateTime.of(2026, 12, 24, 9, 30));
    Shop shop =
        StoreJson.hydrate(
                Store.of(Shop.class),
                "{ratio: -Infinity, visits: {'1 Mar 2026': [], 'June 2, 2026': []}}")
            .state();
    assertThat(shop.ratio()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(shop.visits()).containsOnlyKeys(LocalDate.of(2026, 3, 1), LocalDate.of(2026, 6, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{status: 'mixed'}|at /status|\"OPEN\"",
        "{cents: 12.5}|at /cents|a whole number",
        "{cents: '1,250'}|at /cents|a whole number",
        "{cents: 0125}|at /cents|starts with a zero",
        "{placed: '01/02/2026 09:30'}|at /placed|such as",
        "{note: 1.10}|at /note|in quotes",
        "{note: 'C:\\data'}|at /note|backslash",
        "{note: hello}|at /note|in quotes"
      })
  void whatIsAmbiguousIsRefusedWithThePlaceAndWhatWasExpected(
      String json, String place, String advice) {
    assertThatThrownBy(() -> StoreJson.hydrate(Store.of(Order.class), json))
        .hasMessageContainingAll(place, advice)
        .hasMessageNotContaining("$");
  }

  @Test
  void halfASurrogatePairInAKeyComesBack() {
    Store<Map<String, Object>> store = Store.permissive(Map.of("\uDC00", 1));

    assertThat(StoreJson.hydrate(Store.permissive(Map.of()), StoreJson.write(store)).data())
        .isEqualTo(store.data());
  }
}
