package dev.sinew.web.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.State;
import dev.sinew.store.declaration.Types;
import dev.sinew.web.expression.Formats;
import dev.sinew.web.expression.Frame;
import dev.sinew.web.expression.Names;
import dev.sinew.web.wire.Inbound;
import java.lang.reflect.Type;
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
public final class Location {
  private static final Type PARAMETERS =
      Types.parameterized(Map.class, String.class, Types.parameterized(State.class, String.class));

  /** The variables that every template has. */
  public static final Names NAMES =
      new Names(null, "$format", Formats.class)
          .withVariable("$root", String.class)
          .withVariable("$pushQuery", PARAMETERS)
          .withVariable("$query", PARAMETERS)
          .withVariable("$fragment", Types.parameterized(State.class, String.class));

  /** The query or the fragment, as it stands in the URL. */
  private final class Part implements Update {
    final String kind;
    final State<String> raw;

    /** What the browser has. Used on the tab's scheduler alone. */
    String shown;

    /** Whether a write since the last message has asked for an entry in the history. */
    volatile boolean addsEntry;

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
        operations.add(addsEntry ? List.of(kind, shown, true) : List.of(kind, shown));
      }
      addsEntry = false;
    }
  }

  private final View view;
  private final Part query;
  private final Part rawFragment;
  private final Scope scope = Signals.scope();
  public final State<String> fragment;

  /** In the tab's scope. A browser tells the fragment only once it has connected. */
  public Location(View view, String query) {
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

  public void navigated(Inbound.Navigated event) {
    Part part = event.isQuery() ? query : rawFragment;
    part.shown = event.text();
    part.raw.set(event.text());
  }

  /** The first value of a parameter. It is empty if there is none, and setting that removes it. */
  public State<String> query(String name, boolean addsEntry) {
    return scope.call(
        () ->
            Signals.writable(
                () -> parse(query.raw.get()).getOrDefault(name, List.of("")).get(0),
                (String value) ->
                    query.raw.update(
                        raw -> {
                          String next = with(raw, name, requireNonNullElse(value, ""));
                          if (addsEntry && !next.equals(raw)) {
                            query.addsEntry = true;
                          }
                          return next;
                        })));
  }

  /** The values of {@link #NAMES}. */
  public Frame frame(String root) {
    return new Frame(null, new Formats(view.locale, view.zone))
        .with(root)
        .with(parameters(true))
        .with(parameters(false))
        .with(fragment);
  }

  private Map<String, State<String>> parameters(boolean addsEntry) {
    return new AbstractMap<>() {
      @Override
      public State<String> get(@Nullable Object name) {
        return query(String.valueOf(name), addsEntry);
      }

      @Override
      public Set<Entry<String, State<String>>> entrySet() {
        Map<String, State<String>> all = new LinkedHashMap<>();
        parse(query.raw.get()).keySet().forEach(name -> all.put(name, query(name, addsEntry)));
        return all.entrySet();
      }
    };
  }

  public static Map<String, List<String>> parse(String raw) {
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
