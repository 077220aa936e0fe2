package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.sinew.store.Store;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How types and annotations are spelt in a file, where users see it. */
class DeclaredTypesTest {
  private static String quoted(String json) {
    return json.replace('\'', '"');
  }

  interface Account {
    @JsonProperty("user_name")
    @JsonAlias("login")
    String name();

    void setName(String name);

    @JsonIgnore
    String password();

    void setPassword(String password);
  }

  @Test
  void annotationsOnAGetterRenameOrHideItInFilesAndPatches() {
    Store<Account> store = Store.of(Account.class);
    List<String> patches = new ArrayList<>();
    store.onChange(changes -> patches.add(StoreJson.toPatch(changes)));

    store.state().setPassword("secret");
    StoreJson.hydrate(store, "{login: 'ada', password: 'from a file'}");

    assertThat(store.state().password()).isEqualTo("secret");
    assertThat(StoreJson.write(store)).isEqualTo(quoted("{'user_name':'ada'}"));
    assertThat(patches)
        .containsExactly("[]", quoted("[{'op':'replace','path':'/user_name','value':'ada'}]"));
  }

  sealed interface Payment {}

  record Cash() implements Payment {}

  record Card(String last) implements Payment {}

  @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
  interface Pet {
    String name();
  }

  interface Dog extends Pet {
    int tricks();

    void setTricks(int tricks);
  }

  record Stone(String name) implements Pet {}

  /** Nothing of it shows from outside. */
  static final class Weight {
    private final int grams;

    Weight(int grams) {
      this.grams = grams;
    }

    Weight() {
      this(0);
    }

    @Override
    public String toString() {
      return grams + " g";
    }
  }

  interface Home {
    List<Payment> payments();

    List<Pet> pets();

    List<Weight> weights();
  }

  @Test
  void aSubtypeSaysWhatItIs() {
    Store<Home> home = Store.of(Home.class);
    home.state().payments().addAll(List.of(new Cash(), new Card("42")));
    home.state().pets().add(Store.create(Dog.class, dog -> dog.setTricks(3)));
    home.state().pets().add(new Stone("Flint"));

    String json = StoreJson.write(home);

    assertThat(json)
        .contains(
            quoted("{'@type':'Card','last':'42'}"),
            quoted("{'@type':'dog','name':null,'tricks':3}"));
    assertThat(Fingerprint.of(StoreJson.hydrate(Store.of(Home.class), json)))
        .isEqualTo(Fingerprint.of(home));
  }

  @Test
  void aFileCannotNameAClassThatDoesNotFitItsPlace() {
    assertThatThrownBy(
            () ->
                StoreJson.hydrate(
                    Store.of(Home.class), "{pets: [{'@type': 'java.io.File', '@value': 'x'}]}"))
        .hasMessageContainingAll("at /pets/0/@type", "no sub-interface of Pet");
  }

  @Test
  void aValueThatWouldLoseItsContentIsRefusedWhenWritten() {
    Store<Home> home = Store.of(Home.class, state -> state.weights().add(new Weight(500)));

    assertThatThrownBy(() -> StoreJson.write(home))
        .isInstanceOf(StoreJsonException.class)
        .hasMessageContainingAll("at /weights/0", "Weight");
  }
}
