package dev.sinew.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.jdbc.postgres.Postgres;
import dev.sinew.store.Id;
import dev.sinew.store.Ref;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Format 1 is permanent. Its fixture is never edited, and has the names of this class's types in
 * it.
 */
class FormatTest extends SharedFixture {
  record Size(int width, List<String> notes) {}

  interface Part {
    @Id
    long id();

    void setId(long id);
  }

  interface Wheel extends Part {
    Size size();

    void setSize(Size size);
  }

  interface Kinds {
    String text();

    void setText(String text);

    double ratio();

    void setRatio(double ratio);

    List<Part> parts();

    Set<Part> spares();

    @Ref
    Optional<Part> chosen();

    void setChosen(Optional<Part> chosen);

    SortedMap<LocalDate, BigDecimal> prices();

    Map<Size, DayOfWeek> deliveries();

    Map<String, Object> any();
  }

  @Override
  String newDatabase() {
    return "jdbc:sqlite:" + folder.resolve("test.db");
  }

  private static void setUp(Kinds kinds) {
    kinds.setText("é \ud83d\ude00 \ud83d \u0000");
    kinds.parts().add(Store.create(Part.class, part -> part.setId((1L << 53) + 1)));
    kinds.prices().put(LocalDate.of(2026, 1, 2), new BigDecimal("1.10"));
    kinds.any().put("gone", true);
  }

  private static void edit(Kinds kinds) {
    Wheel wheel = Store.create(Wheel.class, made -> made.setSize(new Size(2, List.of("a"))));
    kinds.parts().add(0, wheel);
    kinds.spares().addAll(kinds.parts());
    kinds.spares().remove(kinds.parts().remove(1));
    kinds.setChosen(Optional.of(wheel));
    kinds.setRatio(Double.NaN);
    kinds.deliveries().put(new Size(1, List.of()), DayOfWeek.MONDAY);
    kinds.any().remove("gone");
    kinds.any().put("values", List.of(1, 2L, 0.5, "x", DayOfWeek.FRIDAY, new Size(3, List.of())));
    kinds.any().put("nested", Map.of(7L, Set.of('c')));
    kinds.any().put("shallow", Store.shallow(List.of(1)));
    kinds.any().put("object", wheel);
    kinds.any().put("nothing", null);
  }

  private static void restore(String url) throws IOException {
    Sql.run(
        url, Files.readString(Path.of("src/test/resources/format-1.sql")).strip().split(";\n", -1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void storesOfFormatOneOpen(boolean isPostgres) throws IOException {
    url = isPostgres ? Postgres.get().newDatabase() : url;
    restore(url);
    Board board = board().state();
    Store<Kinds> kinds = store(Kinds.class, state -> {});
    open.add(StoreJdbc.keep(kinds, url, "kinds"));

    assertThat(board)
        .hasToString(
            "Board[count=1, extras={when=2026-01-02}, items=[Item[id=0, link=null, tags=[x], title=b]], selected=Item[id=0, link=null, tags=[x], title=b]]");
    assertThat(board.selected()).isSameAs(board.items().get(0));
    assertThat(board.extras()).containsEntry("when", LocalDate.of(2026, 1, 2));

    Store<Kinds> expected = store(Kinds.class, FormatTest::setUp);
    edit(expected.state());
    assertThat(kinds.data()).isEqualTo(expected.data());
    assertThat(kinds.state().chosen()).containsSame(kinds.state().parts().get(0));
    assertThat(Stores.isLive(kinds.state().any().get("shallow"))).isFalse();
  }

  /** An older release must be able to read what this one writes as format 1. */
  @Test
  void whatIsWrittenIsWhatTheFixtureHas() throws IOException {
    String fixture = "jdbc:sqlite:" + folder.resolve("fixture.db");
    restore(fixture);
    Store<Kinds> store = store(Kinds.class, FormatTest::setUp);
    try (SharedStore shared = StoreJdbc.keep(store, url, "kinds")) {
      shared.transaction(() -> edit(store.state()));
    }

    for (String query :
        List.of(
            "SELECT format, model, number, next_id, snapshot, snapshot_size, log_size FROM sinew_store WHERE name = 'kinds'",
            "SELECT number, part, body, checksum FROM sinew_snapshot WHERE store = 'kinds'",
            "SELECT number, body, checksum FROM sinew_entry WHERE store = 'kinds'")) {
      assertThat(Sql.run(url, query)).hasSize(1).isEqualTo(Sql.run(fixture, query));
    }
  }

  @Test
  void anUntypedDoubleComesBackWhicheverJdkPrintedIt() {
    Board board = board().state();
    board.extras().put("a", 0.25);
    board.extras().put("b", 0.5);
    // The same number, as JDK 17 and JDK 19 print it.
    Sql.editEntry(url, 2, body -> body.replace("0.25", "1.9999999999999998E23"));
    Sql.editEntry(url, 3, body -> body.replace("0.5", "2.0E23"));

    assertThat(board().state().extras().values()).hasSize(2).containsOnly(Double.valueOf("2e23"));
  }
}
