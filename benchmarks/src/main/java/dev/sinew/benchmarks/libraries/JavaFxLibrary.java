package dev.sinew.benchmarks.libraries;

import java.util.Arrays;
import java.util.function.Supplier;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.IntegerBinding;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableIntegerValue;
import javafx.beans.value.ObservableValue;

/** JavaFX bindings. They track nothing, have no batch, and are not thread-safe. */
final class JavaFxLibrary implements Library {
  @Override
  public Cell state(int initial) {
    IntegerProperty property = new SimpleIntegerProperty(initial);
    return new Cell(new OfInteger(property), property::set);
  }

  @Override
  public Supplier<Integer> computed(Supplier<Integer> function, Supplier<?>... sources) {
    IntegerBinding binding = Bindings.createIntegerBinding(function::get, unwrap(sources));
    return new OfInteger(binding);
  }

  @Override
  public <T> Supplier<T> computedObject(Supplier<T> function, Supplier<?>... sources) {
    return new OfObject<>(Bindings.createObjectBinding(function::get, unwrap(sources)));
  }

  @Override
  public Object effect(Runnable body, Supplier<?>... sources) {
    ChangeListener<Object> listener = (source, before, now) -> body.run();
    for (Supplier<?> source : sources) {
      ((Wrapper) source).value().addListener(listener);
    }
    body.run();
    return (Runnable)
        () -> {
          for (Supplier<?> source : sources) {
            ((Wrapper) source).value().removeListener(listener);
          }
        };
  }

  @Override
  public void close(Object effect) {
    ((Runnable) effect).run();
  }

  @Override
  public void batch(Runnable writes) {
    writes.run();
  }

  private static Observable[] unwrap(Supplier<?>[] sources) {
    Observable[] values = new Observable[sources.length];
    Arrays.setAll(values, i -> ((Wrapper) sources[i]).value());
    return values;
  }

  private interface Wrapper {
    ObservableValue<?> value();
  }

  private record OfInteger(ObservableIntegerValue value) implements Supplier<Integer>, Wrapper {
    @Override
    public Integer get() {
      return value.get();
    }
  }

  private record OfObject<T>(ObjectBinding<T> value) implements Supplier<T>, Wrapper {
    @Override
    public T get() {
      return value.get();
    }
  }
}
