package dev.sinew.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.declaration.Types;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Names;
import dev.sinew.web.view.Update;
import dev.sinew.web.view.View;
import dev.sinew.web.wire.Inbound;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The query and the fragment of one tab's URL, as states. */
final class Address {
  static final Names NAMES =
      new Names(
              null,
              "$query",
              Types.parameterized(
                  Map.class, String.class, Types.parameterized(State.class, String.class)))
          .withVariable("$fragment", Types.parameterized(State.class, String.class));

  /** One of the two, as it stands in the URL. */
  private final class Part implements Update {
    final String kind;
    final State<String> raw;

    /** What the browser has. Used on the tab's scheduler alone. */
    String shown;

    Part(String kind, String initial) {
      this.kind = kind;
      raw = Signals.state(initial, Option.named("$" + kind));
      shown = initial;
      Signals.effect(
          () -> {
            if (!raw.get().equals(shown)) {
              view.add(this);
            }
          });
    }

    @Override
    public Phase phase() {
      return Phase.CONTENT;
    }

    @Override
    public void describe(List<List<?>> operations) {
      if (!raw.peek().equals(shown)) {
        shown = raw.peek();
        operations.add(List.of(kind, shown));
      }
    }
  }

  private final View view;
  private final Part query;
  private final Part rawFragment;
  private final Scope scope = Signals.scope();
  final State<String> fragment;

  /** In the tab's scope. A browser tells the fragment only once it has connected. */
  Address(View view, String query) {
    this.view = view;
    this.query = new Part("query", query);
    Part part = new Part("fragment", "");
    rawFragment = part;
    fragment =
        Signals.writable(
            () -> decode(part.raw.get().replace("+", "%2B")),
            (String text) ->
                part.raw.set(encode(requireNonNullElse(text, "")).replace("%2F", "/")));
  }

  void navigated(Inbound.Navigated event) {
    Part part = event.isQuery() ? query : rawFragment;
    part.shown = event.text();
    part.raw.set(event.text());
  }

  /** The first value of a parameter. It is empty if there is none, and setting that removes it. */
  State<String> query(String name) {
    return scope.call(
        () ->
            Signals.writable(
                () -> parse(query.raw.get()).getOrDefault(name, List.of("")).get(0),
                (String value) ->
                    query.raw.update(raw -> with(raw, name, requireNonNullElse(value, "")))));
  }

  /** The values of {@link #NAMES}. */
  Frame frame() {
    Map<String, State<String>> parameters =
        new AbstractMap<>() {
          @Override
          public State<String> get(@Nullable Object name) {
            return query(String.valueOf(name));
          }

          @Override
          public Set<Entry<String, State<String>>> entrySet() {
            Map<String, State<String>> all = new LinkedHashMap<>();
            parse(query.raw.get()).keySet().forEach(name -> all.put(name, query(name)));
            return all.entrySet();
          }
        };
    return new Frame(null, parameters).with(fragment);
  }

  static Map<String, List<String>> parse(String raw) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    pairs(raw)
        .forEach(
            pair ->
                all.computeIfAbsent(nameIn(pair), unused -> new ArrayList<>())
                    .add(pair.contains("=") ? decode(pair.substring(pair.indexOf('=') + 1)) : ""));
    all.replaceAll((name, values) -> List.copyOf(values));
    return Collections.unmodifiableMap(all);
  }

  /** The other parameters keep their place and their spelling. */
  private static String with(String raw, String name, String value) {
    List<String> pairs = new ArrayList<>(pairs(raw).toList());
    int place = (int) pairs.stream().takeWhile(pair -> !nameIn(pair).equals(name)).count();
    pairs.removeIf(pair -> nameIn(pair).equals(name));
    if (!value.isEmpty()) {
      pairs.add(place, encode(name) + "=" + encode(value));
    }
    return String.join("&", pairs);
  }

  private static Stream<String> pairs(String raw) {
    return Stream.of(raw.split("&", -1)).filter(pair -> !pair.isEmpty());
  }

  private static String nameIn(String pair) {
    return decode(pair.split("=", 2)[0]);
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** As in a browser, a percent sign that starts no escape stands for itself. */
  private static String decode(String text) {
    return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }
}
