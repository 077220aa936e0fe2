package dev.sinew.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.Test;

/** Runs guava-testlib's suites on a store's collections. */
class CollectionContractsTest {
  interface Holder {
    List<String> list();

    Set<String> set();

    Map<String, String> map();

    NavigableMap<String, String> sorted();
  }

  private static Holder holder(Consumer<Holder> setUp) {
    return Store.of(Holder.class, setUp).state();
  }

  private static void assertPasses(TestSuite suite) {
    TestResult result = new TestResult();
    suite.run(result);
    assertThat(Collections.list(result.errors())).isEmpty();
    assertThat(Collections.list(result.failures())).isEmpty();
    assertThat(result.runCount()).isGreaterThan(200);
  }

  @Test
  void aListIsAList() {
    assertPasses(
        ListTestSuiteBuilder.using(
                new TestStringListGenerator() {
                  @Override
                  protected List<String> create(String[] elements) {
                    return holder(state -> state.list().addAll(Arrays.asList(elements))).list();
                  }
                })
            .named("list")
            .withFeatures(
                CollectionSize.ANY,
                ListFeature.GENERAL_PURPOSE,
                CollectionFeature.ALLOWS_NULL_VALUES)
            .createTestSuite());
  }

  @Test
  void aDerivedListIsAList() {
    assertPasses(
        ListTestSuiteBuilder.using(
                new TestStringListGenerator() {
                  @Override
                  protected List<String> create(String[] elements) {
                    List<String> list =
                        holder(state -> state.list().addAll(Arrays.asList(elements))).list();
                    list.add(0, "hidden");
                    return DerivedList.of(list).filter(item -> !"hidden".equals(item));
                  }
                })
            .named("derived")
            .withFeatures(CollectionSize.ANY, CollectionFeature.ALLOWS_NULL_VALUES)
            .createTestSuite());
  }

  @Test
  void aRangeOfAListIsAList() {
    assertPasses(
        ListTestSuiteBuilder.using(
                new TestStringListGenerator() {
                  @Override
                  protected List<String> create(String[] elements) {
                    List<String> list =
                        holder(state -> state.list().addAll(List.of("before", "after"))).list();
                    list.addAll(1, Arrays.asList(elements));
                    return list.subList(1, elements.length + 1);
                  }
                })
            .named("range")
            .withFeatures(
                CollectionSize.ANY,
                ListFeature.GENERAL_PURPOSE,
                CollectionFeature.ALLOWS_NULL_VALUES)
            .createTestSuite());
  }

  @Test
  void theReverseOfARangeIsAList() {
    assertPasses(
        ListTestSuiteBuilder.using(
                new TestStringListGenerator() {
                  @Override
                  protected List<String> create(String[] elements) {
                    List<String> list =
                        holder(state -> state.list().addAll(List.of("before", "after"))).list();
                    List<String> reversed = ((LiveList<String>) list.subList(1, 1)).reversed();
                    Collections.addAll(reversed, elements);
                    return reversed;
                  }
                })
            .named("reversed")
            .withFeatures(
                CollectionSize.ANY,
                ListFeature.GENERAL_PURPOSE,
                CollectionFeature.ALLOWS_NULL_VALUES)
            .createTestSuite());
  }

  @Test
  void aSetIsASet() {
    assertPasses(
        SetTestSuiteBuilder.using(
                new TestStringSetGenerator() {
                  @Override
                  protected Set<String> create(String[] elements) {
                    return holder(state -> state.set().addAll(Arrays.asList(elements))).set();
                  }
                })
            .named("set")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.ALLOWS_NULL_VALUES,
                CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
  }

  @Test
  void aMapIsAMap() {
    assertPasses(
        MapTestSuiteBuilder.using(
                new TestStringMapGenerator() {
                  @Override
                  protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                    return holder(
                            state ->
                                Stream.of(entries)
                                    .forEach(
                                        entry -> state.map().put(entry.getKey(), entry.getValue())))
                        .map();
                  }
                })
            .named("map")
            .withFeatures(
                CollectionSize.ANY,
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_NULL_KEYS,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
  }

  @Test
  void aSortedMapIsANavigableMap() {
    assertPasses(
        NavigableMapTestSuiteBuilder.using(
                new TestStringSortedMapGenerator() {
                  @Override
                  protected NavigableMap<String, String> create(
                      Map.Entry<String, String>[] entries) {
                    return holder(
                            state ->
                                Stream.of(entries)
                                    .forEach(
                                        entry ->
                                            state.sorted().put(entry.getKey(), entry.getValue())))
                        .sorted();
                  }
                })
            .named("sorted")
            .withFeatures(
                CollectionSize.SEVERAL,
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_NULL_VALUES,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
  }
}
