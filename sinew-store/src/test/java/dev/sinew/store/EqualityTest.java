package dev.sinew.store;

import static dev.sinew.Signals.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sinew.Option;
import dev.sinew.Signal;
import dev.sinew.State;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EqualityTest extends StoreFixture {
  /** Equal by id, whatever its name. */
  static final class Customer {
    final int id;
    String name;

    Customer(int id, String name) {
      this.id = id;
      this.name = name;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Customer customer && id == customer.id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  interface Order {
    Customer buyer();

    void setBuyer(Customer buyer);

    Customer payer();

    void setPayer(Customer payer);

    List<String> notes();
  }

  @Test
  void onePropertyHasItsOwnEqualityInWritesReconcilingAndUndo() {
    Store<Order> orders =
        Store.of(
            Order.class,
            order -> {
              order.setBuyer(new Customer(1, "Ada"));
              order.setPayer(new Customer(1, "Ada"));
            },
            StoreOptions.defaults().equality(Order.class, Order::buyer, Option.identityEquality()));
    Order order = orders.state();
    History history = orders.history(9);
    logging(() -> order.buyer().name + order.payer().name);

    order.setPayer(new Customer(1, "Grace"));
    order.setBuyer(new Customer(1, "Grace"));
    Stores.reconcile(
        order, Map.of("buyer", new Customer(1, "Joan"), "payer", new Customer(1, "Joan")));
    history.undo();

    assertThat(log).containsExactly("AdaAda", "GraceAda", "JoanAda", "GraceAda");
  }

  @Test
  void theLeastItemIsTheNewerCopy() {
    KeyedList<Integer, Customer> list =
        KeyedList.of(each -> each.id, List.of(new Customer(1, "Ada")), Option.identityEquality());
    DerivedList<Customer> group =
        DerivedList.following(() -> list).groupBy(each -> each.id).get(0).items();
    var least = group.min(Comparator.comparing(each -> each.name));
    logging(() -> least.get().orElseThrow().name);

    list.put(new Customer(1, "Grace"));

    assertThat(log).containsExactly("Ada", "Grace");
  }

  @Test
  void anEqualityThatCannotApplyIsRefused() {
    assertThatThrownBy(
            () -> StoreOptions.defaults().equality(Order.class, Order::notes, Option.neverEqual()))
        .hasMessageContaining("Order.notes() holds no plain value");
    assertThatThrownBy(() -> KeyedList.of((Customer c) -> c.id, List.of(), Option.named("x")))
        .hasMessageContaining("takes an equality");
  }

  @Test
  void aKeyedListTakesAnEntityThatIsEqualById() {
    KeyedList<Integer, Customer> customers =
        KeyedList.of(c -> c.id, List.of(new Customer(1, "Ada")), Option.identityEquality());
    Signal<Customer> first = customers.signal(1);
    List<String> names = DerivedList.of(customers).map(c -> c.name);
    logging(() -> first.get().name);
    logging(() -> customers.find(1).orElseThrow().name);
    logging(names::toString);

    customers.setAll(List.of(new Customer(1, "Grace")));

    assertThat(log).containsExactlyInAnyOrder("Ada", "Ada", "[Ada]", "Grace", "Grace", "[Grace]");
  }

  @Test
  void aNeverEqualListHearsOfAnItemThatWasChangedInPlace() {
    Customer ada = new Customer(1, "Ada");
    State<List<Customer>> source = state(List.of(ada), Option.neverEqual());
    KeyedList<Integer, Customer> customers =
        KeyedList.following(source, c -> c.id, Option.neverEqual());
    List<String> names =
        DerivedList.of(customers).sorted(Comparator.comparing(c -> c.name)).map(c -> c.name);
    logging(() -> names + customers.signal(1).get().name);

    for (String name : List.of("Grace", "Joan")) {
      ada.name = name;
      source.set(List.of(ada));
    }

    assertThat(log).containsExactly("[Ada]Ada", "[Grace]Grace", "[Joan]Joan");
    assertThat(customers.get(0)).isSameAs(ada);
  }
}
