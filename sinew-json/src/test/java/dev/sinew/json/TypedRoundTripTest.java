package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sinew.Graph;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import dev.sinew.store.declaration.Types;
import dev.sinew.store.transfer.Container;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;

/** The law: what a typed store writes loads as equal data, or is refused when it is written. */
class TypedRoundTripTest {
  private static final int SEEDS = Integer.getInteger("sinew.seeds", 6);

  @TempDir static Path folder;
  private static List<Class<?>> types;

  @BeforeAll
  static void compileTypes() throws Exception {
    types = RandomTypes.compile(Long.getLong("sinew.seed", 13), 40, folder);
  }

  private static void forEachType(BiConsumer<Class<?>, Random> check) {
    for (Class<?> type : types) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Random random = new Random(type.getName().hashCode() * 1_000L + seed);
        try {
          Graph.create("law").scope().run(() -> check.accept(type, random));
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError(type.getSimpleName() + " with seed " + seed + ": " + e, e);
        }
      }
    }
  }

  private static Store<?> filled(Class<?> type, Random random) {
    return Store.of(type, state -> new RandomValues(random).fill(type, state));
  }

  @Test
  void everyStoreComesBackEqualWhateverTheTargetHeld() {
    forEachType(
        (type, random) -> {
          Store<?> store = filled(type, random);
          String json = StoreJson.write(store);

          assertThat(Fingerprint.of(StoreJson.hydrate(Store.of(type), json)))
              .isEqualTo(Fingerprint.of(store));
          assertThat(Fingerprint.of(StoreJson.hydrate(filled(type, random), json)))
              .isEqualTo(Fingerprint.of(store));
        });
  }

  @Test
  void withAUsersMapperAStoreComesBackEqualOrIsRefusedWhenWritten() {
    List<JsonOptions> mappers =
        List.of(
                JsonMapper.builder(),
                JsonMapper.builder()
                    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .enable(SerializationFeature.WRAP_ROOT_VALUE)
                    .enable(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED),
                JsonMapper.builder().enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS),
                JsonMapper.builder()
                    .changeDefaultPropertyInclusion(
                        old ->
                            JsonInclude.Value.construct(
                                JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL)))
            .stream()
            .map(builder -> JsonOptions.defaults().mapper(builder.build()))
            .toList();
    List<String> written = new ArrayList<>();

    forEachType(
        (type, random) -> {
          JsonOptions options = mappers.get(random.nextInt(mappers.size()));
          Store<?> store = filled(type, random);
          String json;
          try {
            json = StoreJson.write(store, options);
          } catch (StoreJsonException refusal) {
            assertThat(refusal.path()).isNotEmpty();
            return;
          }
          written.add(json);
          assertThat(Fingerprint.of(StoreJson.hydrate(filled(type, random), json, options)))
              .isEqualTo(Fingerprint.of(store));
        });

    assertThat(written).hasSizeGreaterThan(types.size() * SEEDS / 2);
  }

  @Test
  void aReplicaAndAKeptFileFollowRandomEditsAndTheirUndoing() {
    forEachType(
        (type, random) -> {
          long initial = random.nextLong();
          Path file = folder.resolve(initial + ".json");
          Store<?> store = filled(type, new Random(initial));
          Store<?> replica = filled(type, new Random(initial));
          History history = store.history(100);
          List<String> patches = new ArrayList<>();
          store.onChange(
              changes -> {
                patches.add(StoreJson.toPatch(changes));
                StoreJson.patch(replica, patches.get(patches.size() - 1));
              });

          for (int step = 0; step < 12; step++) {
            if (random.nextInt(4) == 0) {
              history.undo();
            } else {
              edit(store.state(), random);
            }
            assertThat(Fingerprint.of(replica))
                .as(() -> "after " + patches)
                .isEqualTo(Fingerprint.of(store));
          }
          if (random.nextInt(4) == 0) {
            StoreJson.keep(store, file).close();
            Store<?> next = filled(type, new Random(initial));
            StoreJson.keep(next, file).close();
            assertThat(Fingerprint.of(next)).isEqualTo(Fingerprint.of(store));
          }
        });
  }

  @SuppressWarnings("unchecked")
  private static void edit(Object root, Random random) {
    List<Object> parts = new ArrayList<>(List.of(root));
    for (int i = 0; i < parts.size(); i++) {
      childrenOf(parts.get(i)).stream()
          .map(child -> child instanceof Optional<?> held ? held.orElse(null) : child)
          .filter(Stores::isLive)
          .forEach(parts::add);
    }
    Object part = parts.get(random.nextInt(parts.size()));
    var type = Container.of(part).shape().type;
    RandomValues values = new RandomValues(random);
    if (part instanceof Collection<?> items) {
      if (items.isEmpty() || random.nextBoolean()) {
        ((Collection<Object>) items).add(values.of(Types.argument(type, 0)));
      } else {
        items.remove(items.iterator().next());
      }
    } else if (part instanceof Map<?, ?> map) {
      if (map.isEmpty() || random.nextBoolean()) {
        ((Map<Object, Object>) map)
            .put(values.of(Types.argument(type, 0)), values.orNull(Types.argument(type, 1)));
      } else {
        map.remove(map.keySet().iterator().next());
      }
    } else {
      List<Method> setters = RandomValues.settersOf(Types.raw(type));
      values.set(setters.get(random.nextInt(setters.size())), part);
    }
  }

  private static Collection<?> childrenOf(Object part) {
    if (part instanceof Collection<?> items) {
      return items;
    } else if (part instanceof Map<?, ?> map) {
      return map.values();
    }
    return RandomValues.settersOf(Container.of(part).shape().raw).stream()
        .map(setter -> Stores.signal(part, setter.getName()).get())
        .toList();
  }
}
