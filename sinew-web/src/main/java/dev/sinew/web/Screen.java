package dev.sinew.web;

import static java.util.Objects.requireNonNull;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.ui.Component;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.Field;
import dev.sinew.web.view.Html;
import dev.sinew.web.view.Node;
import dev.sinew.web.view.View;
import dev.sinew.web.wire.Inbound;
import dev.sinew.web.wire.Json;
import dev.sinew.web.wire.Outbox;
import dev.sinew.web.wire.SerialExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The reactive side of one tab: its model, its view, and the events that act on them. */
final class Screen {
  final SerialExecutor executor;
  private final View view;
  private final Outbox outbox;
  private final Scope scope;
  private final int messageSize;

  // The rest is used on the tab's scheduler alone.
  private @Nullable Address address;
  private @Nullable Component<Node> root;
  private long handled;
  private long told;

  /** The calling thread has the tab's turn until {@link #open} ends. */
  Screen(Page page, String script, Executor renderers) {
    view =
        new View(
            new View.Client(script, page.template.isInDevelopment() ? Log::warning : unused -> {}));
    messageSize = page.limits.messageSize;
    executor = new SerialExecutor(renderers, this::send);
    outbox = new Outbox(page.limits.queuedOutput, this::wake);
    scope =
        page.graph
            .scope(Option.named("tab"), Option.scheduler(executor))
            .onError(failure -> Log.failure("A part of a page failed.", failure));
  }

  Outbox outbox() {
    return outbox;
  }

  /** Builds the page, and gives its HTML. */
  String open(Page page, Compiled template, Tab.Request request) {
    try {
      root = scope.call(() -> Component.<Node>of(() -> build(page, template, request)));
      executor.runJobs();
      Html out = new Html(true);
      root.view().write(out);
      return out.toString();
    } finally {
      executor.release();
    }
  }

  private Node build(Page page, Compiled template, Tab.Request request) {
    Address url = new Address(view, request.query());
    address = url;
    Object model = page.model.apply(new Tab(request, url, view, template.ids()));
    requireNonNull(model, "A page's model function gave null. Give the model.");
    return Signals.batch(() -> template.page().build(new Plan.Site(view, url.frame().with(model))));
  }

  /** A tab is on show from its first connection until it ends. */
  void connected() {
    executor.execute(() -> requireNonNull(root).mount());
  }

  /** Only in the tab's turn. */
  void handle(long serial, Inbound.Event event) {
    try {
      if (scope.isClosed()) {
        return;
      } else if (event instanceof Inbound.Navigated navigated) {
        requireNonNull(address).navigated(navigated);
      } else if (event instanceof Inbound.Fired fired) {
        present(fired.element(), "An event")
            .ifPresent(element -> element.fire(fired.handler(), fired.data()));
      } else if (event instanceof Inbound.Edited edited) {
        present(edited.edit().element(), "An edit")
            .map(ElementNode::field)
            .ifPresent(field -> scope.run(() -> field.edit(edited, messageSize)));
      } else if (event instanceof Inbound.Finished finished) {
        Optional.ofNullable(view.element(finished.element()))
            .map(ElementNode::field)
            .ifPresent(Field::finishEntry);
      }
    } catch (Throwable failure) {
      Log.failure("A handler failed.", failure);
    } finally {
      handled = serial;
    }
  }

  private Optional<ElementNode> present(long number, String what) {
    ElementNode element = view.element(number);
    if (element == null) {
      view.dropped(what + " was dropped: its element has left the page.");
    }
    return Optional.ofNullable(element);
  }

  private void wake() {
    executor.execute(() -> {});
  }

  /** A message is the last event that was handled, and then the operations. */
  private void send() {
    view.answered();
    if (outbox.hasRoom()) {
      List<Object> message = new ArrayList<>(List.of(handled));
      message.addAll(view.takeOperations());
      if (message.size() > 1 || handled != told) {
        told = handled;
        outbox.add(Json.write(message));
      }
    }
  }

  /** After the events that have come, so that what a user did before leaving counts. */
  void close() {
    executor.afterEvents(scope::close);
  }
}
