package dev.sinew;

import static dev.sinew.internal.Arguments.required;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Nodes of a graph as they were at one moment. Taking it tracks nothing and computes nothing.
 *
 * <pre>{@code
 * Picture picture = Picture.of(total);
 * picture.nodes().forEach(System.out::println);
 * Files.writeString(Path.of("graph.dot"), picture.toGraphviz());
 * }</pre>
 *
 * <p>It is taken from signals, effects, scopes, tasks, triggers, stores, their objects or live
 * lists, all of one graph. It has what edges and owners connect to those. Sources do not know of a
 * computed that no effect observes, so pass such a one itself. A picture is immutable, and keeps no
 * node alive.
 */
@SuppressWarnings("exports")
public final class Picture {
  /** What a node is. */
  public enum Kind {
    /** A state, or a store's property. */
    STATE,
    /** A value that is derived from other nodes. */
    COMPUTED,
    /** An effect, a watcher or a binding. */
    EFFECT,
    /** An owner that reads nothing. */
    SCOPE,
    /** A source with no value of its own, such as a sensor's input. */
    TRIGGER
  }

  /** Where a node stands. */
  public enum Status {
    /** Nothing is due. */
    CURRENT,
    /** A computed that has not been read yet. */
    NEVER_RAN,
    /** A computed that will check its sources at the next read. Its value is the last one. */
    STALE,
    /** An effect that waits for its scheduler, or for the end of a batch. */
    WAITING,
    /** The picture was taken from inside its run. */
    RUNNING,
    /** A computed that threw. Its value is the exception. */
    FAILED,
    /** An effect or a scope that has ended. */
    CLOSED
  }

  /** One node in a picture. Its lists have only nodes of the same picture. */
  public static final class Node {
    private final long id;
    private final String name;
    private final Kind kind;
    private final Status status;
    private final @Nullable String value;
    private final long runs;
    private final List<Trace.Event> events;

    final List<Node> sources = new ArrayList<>();
    final List<Node> observers = new ArrayList<>();
    @Nullable Node owner;
    int edgesLeftOut;

    Node(
        long id,
        String name,
        Kind kind,
        Status status,
        @Nullable String value,
        long runs,
        List<Trace.Event> events) {
      this.id = id;
      this.name = name;
      this.kind = kind;
      this.status = status;
      this.value = value;
      this.runs = runs;
      this.events = events;
    }

    /** Returns a number that is the same in every picture of this graph, and no other node's. */
    public long id() {
      return id;
    }

    /** Returns the name, the path in a store, or else a label that never changes. */
    public String name() {
      return name;
    }

    /** Returns what it is. */
    public Kind kind() {
      return kind;
    }

    /** Returns where it stood. */
    public Status status() {
      return status;
    }

    /** Returns the value as text, cut short if it is long. It is empty for a node that has none. */
    public Optional<String> value() {
      return Optional.ofNullable(value);
    }

    /** Returns how often it has run. A computed's count stops at {@link Integer#MAX_VALUE}. */
    public long runs() {
      return runs;
    }

    /** Returns what its last run read, in order. */
    public List<Node> sources() {
      return Collections.unmodifiableList(sources);
    }

    /** Returns the nodes whose last runs read it. */
    public List<Node> observers() {
      return Collections.unmodifiableList(observers);
    }

    /** Returns the owner that it was made in. A state has none. */
    public Optional<Node> owner() {
      return Optional.ofNullable(owner);
    }

    /** Returns how many of its edges lead to nodes beyond the limit of {@link Picture#around}. */
    public int edgesLeftOut() {
      return edgesLeftOut;
    }

    /**
     * While the graph is {@linkplain Graph#trace() traced}, gives its latest write or run, and then
     * any later event, such as a skip.
     */
    public List<Trace.Event> events() {
      return events;
    }

    @Override
    public String toString() {
      return String.join(", ", Diagrams.lines(this));
    }
  }

  private final List<Node> nodes;

  private Picture(List<Node> nodes) {
    this.nodes = nodes;
  }

  /**
   * Takes a picture of all that is connected to these things. It holds the graph meanwhile.
   *
   * @throws IllegalArgumentException if one is not made of nodes, or they are in different graphs
   */
  public static Picture of(Object thing, Object... more) {
    List<Object> things = new ArrayList<>(List.of(required(thing, "Picture.of", "thing")));
    for (Object other : required(more, "Picture.of", "thing")) {
      things.add(required(other, "Picture.of", "thing"));
    }
    return new Picture(Picturing.take(things, Integer.MAX_VALUE));
  }

  /**
   * Takes a picture of at most this many nodes. What the thing depends on and what depends on it
   * come first, nearest first.
   *
   * @throws IllegalArgumentException if it is not made of nodes, or the limit is not positive
   */
  public static Picture around(Object thing, int limit) {
    if (limit <= 0) {
      throw new IllegalArgumentException(
          "Picture.around() needs a positive limit, not " + limit + ".");
    }
    return new Picture(Picturing.take(List.of(required(thing, "Picture.around", "thing")), limit));
  }

  /** Returns the nodes, starting with those that it was taken from. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the first node with this name. */
  public Optional<Node> find(String name) {
    required(name, "find", "name");
    return nodes.stream().filter(node -> node.name.equals(name)).findFirst();
  }

  /** Returns the picture in Graphviz's DOT. Arrows go from sources, and dotted ones from owners. */
  public String toGraphviz() {
    return Diagrams.graphviz(nodes);
  }

  /** Returns the picture as a Mermaid flowchart, with the same arrows. */
  public String toMermaid() {
    return Diagrams.mermaid(nodes);
  }

  @Override
  public String toString() {
    return nodes.stream().map(Node::toString).collect(Collectors.joining("\n"));
  }
}
