package dev.sinew.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProxyChecksTest {
  /** What Kotlin makes of an interface with a body, unless it is told to use default methods. */
  interface Cart {
    int getCount();

    int getTotal();

    final class DefaultImpls {
      private DefaultImpls() {}

      public static int getTotal(Cart cart) {
        return 2 * cart.getCount();
      }
    }
  }

  interface BigCart extends Cart {}

  interface Shop {
    List<BigCart> carts();
  }

  @SuppressWarnings("serial")
  static final class Locked extends Exception {}

  public interface Door {
    default void open() throws Locked {
      throw new Locked();
    }
  }

  interface BackDoor extends Door {}

  public interface Hatch {
    default void open() throws Exception, Locked {
      throw new Locked();
    }
  }

  @Test
  void aKotlinBodyThatIsNoDefaultMethodIsRefusedWithTheCompilersSwitch() {
    assertThatThrownBy(() -> Store.create(Cart.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Cart.getTotal()", "-jvm-default=enable", "-Xjvm-default=all");
    assertThatThrownBy(() -> Store.of(Shop.class)).hasMessageContaining("BigCart.getTotal()");
  }

  @Test
  void anExceptionThatTheProxyCouldNotPassOnIsRefusedAtOnce() {
    assertThatThrownBy(() -> Store.of(Door.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage(
            "Door.open() throws Locked, which is not public. Make that public, or Door package-private.");
    assertThatThrownBy(() -> Store.of(Hatch.class)).hasMessageContaining("throws Locked");
  }

  @Test
  void aPackagePrivateExceptionPassesThroughAPackagePrivateInterface() {
    assertThatThrownBy(Store.of(BackDoor.class).state()::open).isInstanceOf(Locked.class);
  }
}
