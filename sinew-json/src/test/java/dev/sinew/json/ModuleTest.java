package dev.sinew.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sinew.store.Store;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

class ModuleTest {
  interface Account {
    @JsonProperty("full_name")
    String name();

    void setName(String name);

    @JsonIgnore
    String password();

    SortedMap<LocalDate, Optional<BigDecimal>> balances();

    List<Account> children();

    default int getDepth() {
      return 1;
    }
  }

  public interface Projection {
    String getName();
  }

  record Reply(Account account, List<Object> more) {}

  private final JsonMapper mapper = JsonMapper.builder().addModule(StoreJson.module()).build();
  private final Store<Account> store =
      Store.of(
          Account.class,
          account -> {
            account.setName("Ada");
            account.balances().put(LocalDate.of(2026, 2, 1), Optional.of(new BigDecimal("1.10")));
            account.balances().put(LocalDate.of(2026, 1, 1), Optional.empty());
            account.children().add(Store.create(Account.class));
          });

  @Test
  void aPlainMapperWritesWhatTheStoreLoads() {
    String json = StoreJson.write(store);

    assertThat(mapper.writeValueAsString(new Reply(store.state(), List.of(store))))
        .isEqualTo("{\"account\":" + json + ",\"more\":[" + json + "]}");
    assertThat(json)
        .contains("{\"2026-01-01\":null,\"2026-02-01\":1.10}", "full_name")
        .doesNotContain("password", "depth");
    assertThat(StoreJson.hydrate(Store.of(Account.class), json).data()).isEqualTo(store.data());
  }

  @Test
  void aMapperThatGoesByDeclaredTypesWritesTheSame() {
    String json = StoreJson.write(store);

    assertThat(mapper.writerFor(Account.class).writeValueAsString(store.state())).isEqualTo(json);
    assertThat(
            mapper
                .writerFor(new TypeReference<List<Account>>() {})
                .writeValueAsString(List.of(store.state())))
        .isEqualTo("[" + json + "]");
    Projection other = () -> "Ada";
    assertThat(mapper.writerFor(Projection.class).writeValueAsString(other))
        .isEqualTo("{\"name\":\"Ada\"}");
  }

  @Test
  void anotherLibrarysProxyIsWrittenAsABean() {
    Object proxy =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Projection.class},
            (self, method, arguments) -> "Ada");
    assertThat(mapper.writeValueAsString(proxy)).isEqualTo("{\"name\":\"Ada\"}");
  }

  @Test
  void aCycleIsAnErrorOfJacksons() {
    store.state().children().add(store.state());
    assertThatThrownBy(() -> mapper.writeValueAsString(store)).isInstanceOf(JacksonException.class);
  }
}
