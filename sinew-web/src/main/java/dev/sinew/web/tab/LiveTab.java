package dev.sinew.web.tab;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sinew.Option;
import dev.sinew.Scope;
import dev.sinew.Signals;
import dev.sinew.internal.graph.Engine;
import dev.sinew.ui.Component;
import dev.sinew.web.TemplateException;
import dev.sinew.web.template.CompiledTemplate;
import dev.sinew.web.template.Plan;
import dev.sinew.web.view.ControlBinding;
import dev.sinew.web.view.ElementNode;
import dev.sinew.web.view.FileField;
import dev.sinew.web.view.Html;
import dev.sinew.web.view.Location;
import dev.sinew.web.view.Uploads;
import dev.sinew.web.view.View;
import dev.sinew.web.view.ViewNode;
import dev.sinew.web.wire.Inbound;
import dev.sinew.web.wire.Json;
import dev.sinew.web.wire.Log;
import dev.sinew.web.wire.Outbox;
import dev.sinew.web.wire.SerialExecutor;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The reactive side of one tab: its model, its view, and the events that act on them. */
public final class LiveTab {
  /** Hears of what a browser is not told. */
  public interface Listener {
    /** Says why an event or an edit was not taken. */
    void dropped(String reason);

    default void failed(Throwable failure) {}
  }

  public final TabRequest request;
  public final CompiledTemplate template;
  public final SerialExecutor executor;
  private final PageDefinition page;
  private final Listener listener;
  private final View view;
  private final Outbox outbox;
  private final Scope scope;
  private final Uploads uploads;
  private final Downloads downloads;

  private volatile Runnable onEnd = () -> {};
  private volatile @Nullable Consumer<? super Throwable> errorHandler;

  /** Where the browser has yet to be sent. */
  private final AtomicReference<@Nullable String> destination = new AtomicReference<>();

  private volatile boolean isOpening = true;
  private volatile boolean isMissing;
  private volatile boolean takesEvents = true;

  /** Whether the model has set the time zone, which the browser's then does not replace. */
  private volatile boolean hasOwnZone;

  // The rest is used on the tab's scheduler alone, once it is open.
  private @Nullable Location location;
  private @Nullable Component<ViewNode> root;
  private long handled;
  private long told;

  /** The calling thread has the tab's turn until {@link #open} ends. */
  public LiveTab(
      PageDefinition page,
      CompiledTemplate template,
      TabRequest request,
      Executor renderers,
      Listener listener) {
    this.listener = listener;
    this.page = page;
    this.template = template;
    this.request = request;
    executor = new SerialExecutor(renderers, this::send);
    outbox = new Outbox(page.quotas().queuedOutput(), this::wake);
    uploads = new Uploads(page.quotas());
    scope =
        page.graph()
            .scope(Option.named("tab"), Option.scheduler(executor))
            .onError(this::partFailed);
    view =
        scope.call(
            () ->
                new View(
                    new View.Client(listener::dropped, request.csrf(), uploads),
                    request.locale(),
                    ZoneId.systemDefault()));
    downloads =
        new Downloads(
            view,
            executor,
            page.quotas().files(),
            failure -> executor.addEvent(() -> failed("A download failed.", failure)));
  }

  public Outbox outbox() {
    return outbox;
  }

  public View view() {
    return view;
  }

  public Location location() {
    return requireNonNull(location);
  }

  public Downloads downloads() {
    return downloads;
  }

  /** Builds the page. {@code end} ends the tab, when its own code asks for that. */
  public OpenResult open(Runnable end) {
    onEnd = end;
    try {
      root = scope.call(() -> Component.<ViewNode>of(this::build));
      executor.runJobs();
      isOpening = false;
      String address = destination.getAndSet(null);
      return address != null
          ? new OpenResult.Redirected(address)
          : isMissing ? new OpenResult.Missing() : new OpenResult.Shown(html());
    } catch (RuntimeException failure) {
      if (NotFoundException.caused(failure)) {
        return new OpenResult.Missing();
      }
      throw failure;
    } finally {
      executor.release();
    }
  }

  private ViewNode build() {
    Location url = new Location(view, request.query());
    location = url;
    Object model = page.model().apply(this);
    if (destination.get() != null) {
      return new ViewNode.Markup("");
    }
    requireNonNull(model, "A page's model function gave null. Give the model.");
    return Signals.batch(
        () -> template.page().build(new Plan.Site(view, url.frame(request.root()).with(model))));
  }

  /** Writes the whole page as it is now. Only in the tab's turn. */
  public Html html() {
    Html out = new Html(true);
    requireNonNull(root).view().write(out);
    return out;
  }

  /** A tab is on show from its first connection until it ends. */
  public void connected(@Nullable ZoneId browsers) {
    executor.execute(
        () -> {
          if (browsers != null && !hasOwnZone) {
            view.zone.set(browsers);
          }
          requireNonNull(root).mount();
        });
  }

  public void setZone(ZoneId zone) {
    view.zone.set(zone);
    hasOwnZone = true;
  }

  public void navigate(String address) {
    destination.set(address);
    Engine.outside(this::wake);
  }

  public void onError(Consumer<? super Throwable> handler) {
    errorHandler = handler;
  }

  public void end() {
    takesEvents = false;
    Engine.outside(onEnd);
  }

  /** Only in the tab's turn. */
  public void handle(long serial, Inbound.Event event) {
    try {
      if (takesEvents && !scope.isClosed()) {
        dispatch(event);
      }
    } catch (Throwable failure) {
      failed("A handler failed.", failure);
    } finally {
      handled = serial;
    }
  }

  private void dispatch(Inbound.Event event) {
    if (event instanceof Inbound.Navigated navigated) {
      location().navigated(navigated);
    } else if (event instanceof Inbound.Fired fired) {
      present(fired.element(), "An event")
          .ifPresent(element -> element.fire(fired.handler(), fired.data()));
    } else if (event instanceof Inbound.Edited edited) {
      present(edited.edit().element(), "An edit")
          .map(ElementNode::field)
          .ifPresent(field -> scope.run(() -> field.edit(edited, page.quotas().messageSize())));
    } else if (event instanceof Inbound.Finished finished) {
      field(finished.element()).ifPresent(ControlBinding::finishEntry);
    } else if (event instanceof Inbound.Rejected rejected) {
      field(rejected.element()).ifPresent(field -> scope.run(field::validate));
    } else if (event instanceof Inbound.Chunk chunk
        && field(chunk.element()).orElse(null) instanceof FileField files) {
      scope.run(() -> files.receive(chunk.data()));
    }
  }

  private Optional<ControlBinding> field(long number) {
    return Optional.ofNullable(view.element(number)).map(ElementNode::field);
  }

  private Optional<ElementNode> present(long number, String what) {
    ElementNode element = view.element(number);
    if (element == null) {
      view.dropped(what + " was dropped: its element has left the page.");
    }
    return Optional.ofNullable(element);
  }

  private void partFailed(Throwable failure) {
    if (!NotFoundException.caused(failure)) {
      Log.failure("A part of a page failed.", failure);
    } else if (isOpening) {
      isMissing = true;
    } else {
      end(); // The browser loads the page again, and gets the status.
    }
  }

  /** Something that the user asked for has failed. The browser learns nothing of the exception. */
  private void failed(String what, Throwable failure) {
    if (NotFoundException.caused(failure)) {
      end();
      return;
    }
    Log.failure(what, failure);
    listener.failed(failure);
    Consumer<? super Throwable> handler = errorHandler;
    try {
      if (handler != null && !scope.isClosed()) {
        scope.run(
            () ->
                handler.accept(
                    failure instanceof TemplateException
                        ? requireNonNullElse(failure.getCause(), failure)
                        : failure));
        return;
      }
    } catch (RuntimeException another) {
      Log.failure("The handler that was given to Tab.onError() failed.", another);
    }
    view.command(List.of("failed"));
  }

  private void wake() {
    executor.execute(() -> {});
  }

  private void send() {
    view.answered();
    if (outbox.hasRoom()) {
      sendWith(view.takeOperations());
    }
  }

  /** A message is the last event that was handled, and then the operations. */
  private void sendWith(List<List<?>> operations) {
    List<Object> message = new ArrayList<>(operations.size() + 2);
    message.add(handled);
    message.addAll(operations);
    String address = destination.getAndSet(null);
    if (address != null) {
      message.add(List.of("go", address));
    }
    if (message.size() > 1 || handled != told) {
      told = handled;
      outbox.add(Json.write(message));
    }
  }

  /** Closes after the events that have come, so that what a user did before leaving counts. */
  public void close() {
    downloads.cancelAll();
    executor.afterEvents(this::closeNow);
  }

  /**
   * Closes with no further event. The browser still hears where a handler that is running sends it.
   */
  public void closeAndTell(int code) {
    takesEvents = false;
    downloads.cancelAll();
    executor.execute(
        () -> {
          sendWith(List.of());
          outbox.closeWhenSent(code);
          closeNow();
        });
  }

  private void closeNow() {
    try {
      scope.close();
    } finally {
      uploads.deleteAll();
    }
  }
}
