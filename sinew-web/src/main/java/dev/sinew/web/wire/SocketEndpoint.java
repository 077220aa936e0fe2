package dev.sinew.web.wire;

import static java.util.Objects.requireNonNull;

import dev.sinew.internal.scheduling.Background;
import jakarta.websocket.CloseReason;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Extension;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Socket} on the Jakarta WebSocket API. */
public final class SocketEndpoint extends Endpoint implements Socket {
  /** It is called on the container's threads, one call at a time for each socket. */
  public interface Listener {
    void opened(Socket socket);

    default void received(Socket socket, String message) {}

    /** It has been closed for a message that was too large. */
    default void overflowed(Socket socket) {}

    default void closed(Socket socket, int code) {}
  }

  public static final String PROTOCOL = "sinew";

  private static final System.Logger LOG = System.getLogger("dev.sinew.web");
  private static final Duration IDLE = Duration.ofMinutes(1);

  private final Listener listener;
  private final int mostChars;
  private final AtomicBoolean isClosing = new AtomicBoolean();
  private volatile @Nullable Session session;
  private @Nullable StringBuilder partial;

  private SocketEndpoint(Listener listener, int mostChars) {
    this.listener = listener;
    this.mostChars = mostChars;
  }

  /** For one upgrade, whose origin has been checked. */
  public static ServerEndpointConfig config(Listener listener, int mostChars) {
    ServerEndpointConfig.Configurator configurator =
        new ServerEndpointConfig.Configurator() {
          @Override
          public <T> T getEndpointInstance(Class<T> type) {
            return type.cast(new SocketEndpoint(listener, mostChars));
          }

          /** Compression takes more memory for a socket than all else in its tab. */
          @Override
          public List<Extension> getNegotiatedExtensions(
              List<Extension> installed, List<Extension> requested) {
            return List.of();
          }
        };
    return ServerEndpointConfig.Builder.create(SocketEndpoint.class, "/")
        .subprotocols(List.of(PROTOCOL))
        .configurator(configurator)
        .build();
  }

  @Override
  public void onOpen(Session opened, EndpointConfig config) {
    session = opened;
    opened.setMaxIdleTimeout(IDLE.toMillis());
    // In parts, since for whole messages Tomcat sets aside the largest size for every socket.
    opened.addMessageHandler(String.class, (MessageHandler.Partial<String>) this::onPart);
    guarded(() -> listener.opened(this));
  }

  private void onPart(String part, boolean isLast) {
    StringBuilder text = partial != null ? partial : new StringBuilder(part.length());
    partial = null;
    if (isClosing.get()) {
      return;
    } else if (part.length() > mostChars - text.length()) {
      close(CloseReason.CloseCodes.TOO_BIG.getCode());
      listener.overflowed(this);
    } else if (isLast) {
      guarded(() -> listener.received(this, text.append(part).toString()));
    } else {
      partial = text.append(part);
    }
  }

  /** Tomcat passes no {@link Error}, such as that of a missing class, to {@link #onError}. */
  private void guarded(Runnable code) {
    try {
      code.run();
    } catch (RuntimeException | LinkageError failure) {
      onError(requireNonNull(session), failure);
      close(TRY_AGAIN);
    }
  }

  @Override
  public void onClose(Session closed, CloseReason reason) {
    listener.closed(this, reason.getCloseCode().getCode());
  }

  @Override
  public void onError(Session failed, Throwable failure) {
    LOG.log(
        isClosing.get() || isOfTheNetwork(failure)
            ? System.Logger.Level.DEBUG
            : System.Logger.Level.ERROR,
        "A tab's connection failed.",
        failure);
  }

  /** Connections drop and time out all day, and the client resumes. */
  private static boolean isOfTheNetwork(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(10)
        .anyMatch(
            each ->
                each instanceof IOException || each.getClass().getSimpleName().contains("Timeout"));
  }

  @Override
  public void send(String message, Consumer<Boolean> done) {
    try {
      requireNonNull(session)
          .getAsyncRemote()
          .sendText(message, result -> done.accept(result.isOK()));
    } catch (IllegalStateException closed) {
      done.accept(false);
    }
  }

  /** On a thread of its own, since a container may wait for a peer that has stalled. */
  @Override
  public void close(int code) {
    if (isClosing.compareAndSet(false, true)) {
      Background.EXECUTOR.execute(
          () -> {
            try {
              requireNonNull(session)
                  .close(new CloseReason(CloseReason.CloseCodes.getCloseCode(code), ""));
            } catch (IOException | IllegalStateException failure) {
              onError(requireNonNull(session), failure);
            }
          });
    }
  }
}
