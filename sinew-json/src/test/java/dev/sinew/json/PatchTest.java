package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Graph;
import dev.sinew.store.History;
import dev.sinew.store.Store;
import dev.sinew.store.StoreOptions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatchTest {
  private static String json(String text) {
    return text.replace('\'', '"');
  }

  private final Store<Map<String, Object>> open =
      StoreJson.hydrate(Store.permissive(Map.of()), json("{'a':[1,2],'o':{'k':null}}"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'op':'add','path':'/a/-','value':3},{'op':'add','path':'/a/0','value':[]}|{'a':[[],1,2,3],'o':{'k':null}}",
        "{'op':'add','path':'/o/~01~1','value':1},{'op':'add','path':'/o/','value':2}|{'a':[1,2],'o':{'k':null,'~1/':1,'':2}}",
        "{'op':'remove','path':'/a/0'},{'op':'replace','path':'/o/k','value':'v','extra':1}|{'a':[2],'o':{'k':'v'}}",
        "{'op':'move','from':'/a/0','path':'/a/1'},{'op':'move','from':'/o','path':'/p'}|{'a':[2,1],'p':{'k':null}}",
        "{'op':'copy','from':'/a','path':'/o'},{'op':'remove','path':'/a/0'}|{'a':[2],'o':[1,2]}",
        "{'op':'test','path':'/a','value':[1.0,2]},{'op':'replace','path':'','value':{'z':1}}|{'z':1}"
      })
  void eachOperationDoesWhatTheRfcSays(String operations, String expected) {
    StoreJson.patch(open, json("[" + operations + "]"));

    assertThat(StoreJson.write(open)).isEqualTo(json(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'op':'test','path':'/a/0','value':'1'}",
        "{'op':'remove','path':'/x'}",
        "{'op':'replace','path':'/x','value':1}",
        "{'op':'add','path':'/a/3','value':1}",
        "{'op':'add','path':'/a/01','value':1}",
        "{'op':'remove','path':'/a/-'}",
        "{'op':'add','path':'/x/y','value':1}",
        "{'op':'add','path':'/a/0/y','value':1}",
        "{'op':'add','path':'/x'}",
        "{'op':'add','path':'x','value':1}",
        "{'op':'add','path':'/~2','value':1}",
        "{'op':'move','from':'/o','path':'/o/k'}",
        "{'op':'copy','path':'/x'}",
        "{'op':'merge','path':'/x'}",
        "{'op':'remove','path':''}",
        "7"
      })
  void aBadOperationIsNamedAndUndoesTheOnesBefore(String operation) {
    String before = StoreJson.write(open);

    assertThatThrownBy(
            () ->
                StoreJson.patch(
                    open, json("[{'op':'add','path':'/n','value':1},\n" + operation + "]")))
        .isInstanceOf(StoreJsonException.class)
        .hasMessageContainingAll("JSON Patch:2:", "operation 2");

    assertThat(StoreJson.write(open)).isEqualTo(before);
  }

  @Test
  void aTypedReplicaStaysEqualAndAMovedObjectKeepsItsIdentity() {
    Store<Shop> shop = Store.of(Shop.class);
    Store<Shop> replica =
        Store.of(Shop.class, state -> {}, StoreOptions.defaults().in(Graph.create("replica")));
    shop.onChange(changes -> StoreJson.patch(replica, StoreJson.toPatch(changes)));
    shop.state().fill();
    shop.state().add(2, "jam");
    Shop.Item tea = shop.state().items().get(0);

    StoreJson.patch(shop, json("[{'op':'move','from':'/items/0','path':'/items/-'}]"));

    assertThat(shop.state().items().get(1)).isSameAs(tea);
    assertThat(replica.data()).isEqualTo(shop.data());
    assertThatThrownBy(() -> StoreJson.patch(shop, json("[{'op':'remove','path':'/name'}]")))
        .hasMessageContaining("cannot be removed");
    assertThatThrownBy(
            () -> StoreJson.patch(shop, json("[{'op':'add','path':'/count','value':'x'}]")))
        .hasMessageContaining("at /count");
  }

  @Test
  void aPatchObeysAStrictStoresRules() {
    Store<Map<String, Object>> strict = Store.strict(Map.of("n", 1));

    assertThatThrownBy(() -> StoreJson.patch(strict, json("[{'op':'add','path':'/m','value':1}]")))
        .hasMessageContaining("no such key");
    assertThatThrownBy(() -> StoreJson.patch(strict, json("[{'op':'remove','path':'/n'}]")))
        .hasMessageContaining("strict");
  }

  @Test
  void aHydratedSetTakesTheOrderThatLaterPatchesCountBy() {
    Store<Shop> shop =
        Store.of(
            Shop.class, state -> state.sizes().addAll(List.of(Shop.Size.LARGE, Shop.Size.SMALL)));
    Store<Shop> replica = Store.of(Shop.class, state -> state.sizes().add(Shop.Size.SMALL));
    StoreJson.hydrate(replica, StoreJson.write(shop));
    shop.onChange(changes -> StoreJson.patch(replica, StoreJson.toPatch(changes)));

    shop.state().sizes().remove(Shop.Size.LARGE);

    assertThat(replica.state().sizes()).containsExactly(Shop.Size.SMALL);
  }

  @Test
  void aStrictReplicaFollowsKeysThatAreNoStringsAndAnUndoneChangeOfKind() {
    Map<String, Object> initial = Map.of("n", 1, "m", Map.of(1, "a"));
    Store<Map<String, Object>> source = Store.strict(initial);
    Store<Map<String, Object>> replica = Store.strict(initial);
    source.onChange(changes -> StoreJson.patch(replica, StoreJson.toPatch(changes)));
    History history = source.history(5);

    StoreJson.patch(source, json("[{'op':'replace','path':'/m/1','value':'b'}]"));
    source.state().put("n", List.of(1));
    history.undo();

    assertThat(replica.data()).isEqualTo(Map.of("n", 1, "m", Map.of(1, "b")));
    assertThatThrownBy(
            () -> StoreJson.patch(replica, json("[{'op':'replace','path':'/m','value':{}}]")))
        .hasMessageContaining("lacks '1'");
  }
}
