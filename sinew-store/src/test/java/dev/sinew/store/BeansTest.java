package dev.sinew.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The law: what is reconciled from a record or a bean is copied out equal, or it is refused. */
class BeansTest extends StoreFixture {
  interface Line {
    @Id
    Long id();

    String product();

    void setProduct(String product);

    int count();

    void setCount(int count);
  }

  interface Address {
    String city();

    void setCity(String city);
  }

  interface Order {
    @Id
    Long id();

    Optional<String> note();

    void setNote(Optional<String> note);

    Address address();

    void setAddress(Address address);

    List<Line> lines();

    Map<String, Address> stops();

    Set<String> tags();

    default List<Line> large() {
      return lines().stream().filter(line -> line.count() > 1).toList();
    }

    default int total() {
      return lines().stream().mapToInt(Line::count).sum();
    }
  }

  record LineData(Long id, String product, int count) {}

  record AddressData(String city) {}

  record OrderData(
      Long id,
      String note,
      AddressData address,
      List<LineData> lines,
      Map<String, AddressData> stops,
      Set<String> tags,
      List<LineData> large,
      int total) {}

  /** Equal by id, with no setter for it, as entities are. */
  public static final class LineEntity {
    private Long id;
    private String product;
    private int count;
    private OrderEntity order;
    int writes;

    public Long getId() {
      return id;
    }

    public String getProduct() {
      return product;
    }

    public void setProduct(String product) {
      this.product = product;
      writes++;
    }

    public int getCount() {
      return count;
    }

    public void setCount(int count) {
      this.count = count;
      writes++;
    }

    public OrderEntity getOrder() {
      return Objects.requireNonNull(order, "It would be loaded.");
    }

    public void setOrder(OrderEntity order) {
      this.order = order;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof LineEntity line && Objects.equals(id, line.id);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(id);
    }
  }

  public static final class AddressEntity {
    public String city;
  }

  public static final class OrderEntity {
    private final Long id = 1L;
    private final List<LineEntity> lines = new ArrayList<>();
    public String note;
    public AddressEntity address;
    public Map<String, AddressEntity> stops;
    public Set<String> tags = Set.of("old");

    public Long getId() {
      return id;
    }

    public List<LineEntity> getLines() {
      return lines;
    }

    public String getSummary() {
      return Objects.requireNonNull(note, "It is derived, so nobody should ask.");
    }
  }

  private static final ReconcileOptions LENIENT = ReconcileOptions.defaults().ignoringUnknownKeys();
  private final Order order = Store.of(Order.class).state();

  private static OrderEntity entity() {
    OrderEntity entity = new OrderEntity();
    for (long id = 1; id <= 3; id++) {
      LineEntity line = new LineEntity();
      line.id = id;
      line.product = "p" + id;
      entity.lines.add(line);
    }
    return entity;
  }

  @Test
  void randomRecordsComeBackEqualAndItemsKeepTheirIdentity() {
    Random random = new Random(3);
    for (int round = 0; round < 300; round++) {
      List<LineData> lines =
          random
              .longs(random.nextInt(6), 0, 8)
              .distinct()
              .mapToObj(id -> new LineData(id, "p" + random.nextInt(3), random.nextInt(4)))
              .toList();
      Map<String, AddressData> stops = new HashMap<>();
      random
          .ints(random.nextInt(3), 0, 4)
          .forEach(key -> stops.put("s" + key, new AddressData("c" + random.nextInt(2))));
      OrderData data =
          new OrderData(
              7L,
              random.nextBoolean() ? null : "n",
              random.nextBoolean() ? null : new AddressData("c" + random.nextInt(2)),
              lines,
              stops,
              random.ints(2, 0, 3).mapToObj(String::valueOf).collect(Collectors.toSet()),
              lines.stream().filter(line -> line.count() > 1).toList(),
              lines.stream().mapToInt(LineData::count).sum());
      Map<Long, Line> before =
          order.lines().stream().collect(Collectors.toMap(Line::id, line -> line));

      Stores.reconcile(order, data);

      assertThat(Stores.copy(order, OrderData.class)).isEqualTo(data);
      assertThat(order.lines()).allMatch(line -> before.getOrDefault(line.id(), line) == line);
    }
  }

  @Test
  void anEntityIsLoadedEditedAndSavedInPlace() {
    OrderEntity entity = entity();
    List<LineEntity> before = List.copyOf(entity.lines);
    Stores.reconcile(order, entity, LENIENT);

    order.lines().remove(0);
    order.lines().get(1).setCount(5);
    order.lines().add(0, Store.create(Line.class, line -> line.setProduct("new")));
    order.setAddress(Store.create(Address.class, address -> address.setCity("Oslo")));
    order.setNote(Optional.of("soon"));
    order.tags().add("new");
    Stores.copyInto(order, entity);

    assertThat(entity.lines).extracting(LineEntity::getProduct).containsExactly("new", "p2", "p3");
    assertThat(entity.lines.get(1)).isSameAs(before.get(1));
    assertThat(entity.lines.get(2)).isSameAs(before.get(2));
    assertThat(before).extracting(line -> line.writes).containsExactly(0, 0, 1);
    assertThat(List.of(entity.address.city, entity.note, entity.tags))
        .containsExactly("Oslo", "soon", Set.of("old", "new"));
  }

  @Test
  void aPropertyWithNoPlaceIsNamedEitherWayAndNothingChanges() {
    assertThatThrownBy(() -> Stores.reconcile(order, entity()))
        .isInstanceOf(StoreDataException.class)
        .hasMessageContainingAll(
            "lines.0.order", "LineEntity has this property", "ignoringUnknownKeys");
    assertThat(order.id()).isNull();

    record Brief(Long id) {}
    assertThatThrownBy(() -> Stores.copy(order, Brief.class))
        .hasMessageContaining("'address': Brief has no such property");
    assertThat(Stores.copy(order, Brief.class, LENIENT)).isEqualTo(new Brief(null));
    record Other(String colour) {}
    assertThatThrownBy(() -> Stores.copy(order, Other.class, LENIENT))
        .hasMessageContaining("'colour': Other needs this");
  }

  @Test
  void aValueOfAnotherTypeIsRefusedWithItsPath() {
    record Wrong(String count) {}
    record Holder(List<Wrong> lines) {}
    assertThatThrownBy(() -> Stores.reconcile(order, new Holder(List.of(new Wrong("2")))))
        .hasMessage("At 'lines.0.count': expected int, but found String.");
    order.lines().add(Store.create(Line.class));
    assertThatThrownBy(() -> Stores.copy(order, Holder.class, LENIENT))
        .hasMessage("At 'lines.0.count': expected String, but found Integer.");
  }

  @Test
  void aBeanThatCannotTakeAllIsLeftAsItWas() {
    OrderEntity entity = entity();
    Stores.reconcile(order, entity, LENIENT);
    order.lines().get(0).setCount(9);
    Stores.reconcile(order.lines().get(2), Map.of("id", 99L));

    assertThatThrownBy(() -> Stores.copyInto(order, entity))
        .hasMessageContainingAll("lines.2.id", "no setter");
    assertThat(entity.lines.get(0).count).isZero();
  }

  interface Person {
    String name();

    void setName(String name);

    Person partner();

    void setPartner(Person partner);
  }

  public static final class PersonBean {
    public String name;
    public PersonBean partner;
  }

  record PersonData(String name, PersonData partner) {}

  @Test
  void aCycleOfBeansComesThroughAndOneOfRecordsIsRefused() {
    PersonBean bean = new PersonBean();
    bean.partner = new PersonBean();
    bean.partner.partner = bean;
    Person person = Store.of(Person.class).state();

    Stores.reconcile(person, bean);
    Stores.reconcile(person, bean);
    PersonBean copy = Stores.copy(person, PersonBean.class);

    assertThat(person.partner().partner()).isSameAs(person);
    assertThat(copy.partner.partner).isSameAs(copy);
    assertThat(person)
        .hasToString("Person[name=null, partner=Person[name=null, partner=Person[...]]]");
    assertThatThrownBy(() -> Stores.copy(person, PersonData.class))
        .hasMessageContaining("records cannot form a cycle");
  }

  @Test
  void anUntypedStoreTakesAndGivesARecord() {
    Store<Map<String, Object>> form = Store.permissive(Map.of());
    Stores.reconcile(form, new AddressData("Oslo"));
    assertThat(form.data()).isEqualTo(Map.of("city", "Oslo"));
    assertThat(Stores.copy(form, AddressData.class)).isEqualTo(new AddressData("Oslo"));
  }

  @Test
  void anUntypedStoreTakesNestedRecordsAndBeansApartUnlessItHoldsValuesThere() {
    record Trip(
        AddressData from, AddressData to, List<AddressData> stops, AddressEntity inn, Object any) {}
    AddressData oslo = new AddressData("Oslo");
    AddressEntity inn = new AddressEntity();
    inn.city = "Voss";
    Trip trip = new Trip(oslo, oslo, List.of(oslo), inn, new AddressData("Any"));
    Store<Map<String, Object>> form = Store.permissive(Map.of("to", new AddressData("")));

    Stores.reconcile(form, trip);

    Map<String, String> plain = Map.of("city", "Oslo");
    assertThat(form.data())
        .isEqualTo(
            Map.of(
                "from",
                plain,
                "to",
                oslo,
                "stops",
                List.of(plain),
                "inn",
                Map.of("city", "Voss"),
                "any",
                trip.any));
    assertThat(Stores.copy(form, Trip.class)).usingRecursiveComparison().isEqualTo(trip);
  }

  interface Shop {
    boolean isOpen();

    List<List<Integer>> hours();

    Optional<Integer> floor();

    List<Address> sites();

    default Map<String, Address> byCity() {
      return sites().stream().collect(Collectors.toMap(Address::city, site -> site));
    }
  }

  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void arraysPrefixedComponentsAndComputedMapsGoBothWays() {
    record ShopData(
        boolean isOpen,
        int[][] hours,
        Integer floor,
        AddressData[] sites,
        Map<String, AddressData> byCity) {}
    AddressData oslo = new AddressData("Oslo");
    ShopData data =
        new ShopData(
            true, new int[][] {{9, 17}}, 2, new AddressData[] {oslo}, Map.of("Oslo", oslo));
    Shop shop = Store.create(Shop.class, empty -> Stores.reconcile(empty, data));

    ShopData copy = Stores.copy(shop, ShopData.class);

    assertThat(shop)
        .hasToString(
            "Shop[floor=Optional[2], hours=[[9, 17]], open=true, sites=[Address[city=Oslo]]]");
    assertThat(copy).usingRecursiveComparison().isEqualTo(data);
    assertThat(copy.byCity).isEqualTo(data.byCity);
  }

  @Test
  void theContentOfAnOptionalIsChecked() {
    record Wrong(String floor) {}
    assertThatThrownBy(() -> Stores.reconcile(Store.of(Shop.class), new Wrong("2")))
        .hasMessage("At 'floor': expected Integer, but found String.");
  }

  @Test
  void anObjectPrintsItsDataAndThatIsTracked() {
    Todo todo = items.get(0);
    logging(todo::toString);
    todo.tags().add("x");
    assertThat(log)
        .containsExactly(
            "Todo[done=false, id=0, parent=null, tags=[], title=a]",
            "Todo[done=false, id=0, parent=null, tags=[x], title=a]");
  }
}
