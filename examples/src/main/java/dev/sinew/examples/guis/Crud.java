package dev.sinew.examples.guis;

import static dev.sinew.Signals.state;

import dev.sinew.State;
import dev.sinew.store.DerivedList;
import dev.sinew.store.Store;
import dev.sinew.ui.Column;
import dev.sinew.ui.Converter;
import dev.sinew.ui.Form;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A filtered table, which can be edited in place too, and a form over its selected row. */
@SuppressWarnings("NullAway") // On JDK 17 it misses the nullable bounds in class files.
final class Crud {
  interface Person {
    String name();

    void setName(String name);

    String surname();

    void setSurname(String surname);
  }

  interface People {
    List<Person> all();
  }

  static final Converter<String> FILLED_IN =
      Converter.text().require(text -> !text.isBlank(), "Enter a name.");
  static final List<Column<Person>> COLUMNS =
      List.of(
          Column.of("Surname", String.class, Person::surname)
              .editable(Person::setSurname, FILLED_IN),
          Column.of("Name", String.class, Person::name).editable(Person::setName));

  private final List<Person> people = Store.of(People.class).state().all();

  /** The form's record while no row is selected, so that a new name can be typed. */
  private final Person nobody = person("", "");

  final State<String> prefix = state("");
  final List<Person> shown =
      DerivedList.of(people)
          .filter(
              each ->
                  each.surname().regionMatches(true, 0, prefix.get(), 0, prefix.get().length()));
  final State<@Nullable Person> selected = state(null);
  final Form<Person> form = Form.buffered(() -> hasSelection() ? selected.get() : nobody);
  final State<String> name = form.field(Person::name);
  final State<String> surname = form.field(Person::surname);

  Crud() {
    people.addAll(
        List.of(person("Ada", "Lovelace"), person("Alan", "Turing"), person("Grace", "Hopper")));
  }

  private static Person person(String name, String surname) {
    return Store.create(
        Person.class,
        person -> {
          person.setName(name);
          person.setSurname(surname);
        });
  }

  boolean hasSelection() {
    return selected.get() != null;
  }

  boolean canUpdate() {
    return hasSelection() && form.isValid();
  }

  void create() {
    Person created = person(name.get(), surname.get());
    people.add(created);
    form.cancel();
    selected.set(shown.contains(created) ? created : null);
  }

  void delete() {
    people.remove(selected.get());
    selected.set(null);
  }
}
