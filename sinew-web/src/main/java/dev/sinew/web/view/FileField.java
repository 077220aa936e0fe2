package dev.sinew.web.view;

import static java.util.Objects.requireNonNullElse;

import dev.sinew.Signals;
import dev.sinew.ui.internal.Message;
import dev.sinew.web.Upload;
import dev.sinew.web.expression.Place;
import dev.sinew.web.expression.Typing;
import dev.sinew.web.expression.Values;
import dev.sinew.web.wire.Inbound;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file input. The client first names the files, which are refused then or never, and sends their
 * bytes after the answer. They travel over the socket, so they reach the tab's own server, and only
 * from its own user.
 */
public final class FileField extends ControlBinding {
  /** The files that are on their way, or null. */
  private @Nullable List<Uploads.TemporaryFile> arriving;

  private long expected;
  private long received;
  private boolean hasFiles;

  FileField(ElementNode element, Model model) {
    super(element, model);
    Signals.onCleanup(this::cancel);
  }

  @Override
  void show(@Nullable Object value, boolean hasMoved) {
    if (hasMoved) {
      cancel();
    }
    if (hasFiles != Values.isTrue(value)) {
      setProblem(null);
      element.changed(this);
    }
    showOwn(value);
  }

  @Override
  void showOwn(@Nullable Object value) {
    hasFiles = Values.isTrue(value);
  }

  @Override
  void write(Inbound.Edit edit, Place place) {
    if (edit instanceof Inbound.FilesChosen chosen) {
      start(chosen.files(), place);
    } else if (edit instanceof Inbound.Picked && arriving != null && received == expected) {
      store(arriving, place);
      arriving = null;
      showProgress();
    } else {
      throw Message.INVALID.refusal();
    }
  }

  private void start(List<Inbound.FileInfo> files, Place place) {
    cancel();
    if (files.size() > 1 && (element.attribute("multiple") == null || !takesMany(place))) {
      throw Message.FILE_COUNT.refusal();
    } else if (!files.stream().allMatch(this::accepts)) {
      throw Message.FILE_TYPE.refusal();
    }
    arriving = element.view.uploads().reserve(files);
    expected = files.stream().mapToLong(Inbound.FileInfo::size).sum();
    received = 0;
    showProgress();
  }

  private void store(List<? extends Upload> files, Place place) {
    if (takesMany(place)) {
      Collection<@Nullable Object> all =
          Typing.is(place.type(), Set.class) ? new LinkedHashSet<>(files) : new ArrayList<>(files);
      checkAnnotations(place, all);
      place.setItems(all);
    } else {
      place.set(files.isEmpty() ? null : files.get(0));
    }
  }

  /**
   * Takes the next bytes, and writes the model after the last. The client ends with an empty chunk
   * if there were none.
   */
  public void receive(String base64) {
    if (arriving == null) {
      return;
    }
    try {
      byte[] bytes = Base64.getDecoder().decode(base64);
      if (bytes.length > expected - received) {
        throw Message.INVALID.refusal();
      }
      int taken = 0;
      for (Uploads.TemporaryFile file : arriving) {
        taken += file.append(bytes, taken);
      }
      received += taken;
    } catch (IllegalArgumentException refusal) {
      cancel();
      refuse(refusal);
      return;
    } catch (IOException e) {
      cancel();
      throw new UncheckedIOException("An upload could not be written.", e);
    }
    showProgress();
    if (received == expected) {
      try {
        editNow(new Inbound.Picked(element.number, true, null, List.of()));
      } finally {
        cancel(); // Unless the model has taken them.
      }
    }
  }

  private void cancel() {
    if (arriving != null) {
      arriving.forEach(Upload::delete);
      arriving = null;
      showProgress();
    }
  }

  private void showProgress() {
    element.changed(this);
    if (status != null) {
      status.progress.set(
          arriving == null ? -1 : Math.floor(100.0 * received / Math.max(1, expected)) / 100);
    }
  }

  private static boolean takesMany(Place place) {
    return Typing.is(place.type(), Collection.class);
  }

  /**
   * Says whether the control's "accept" allows the file. It goes by the name and the type that the
   * client gives. Nothing looks at the content.
   */
  private boolean accepts(Inbound.FileInfo file) {
    String accepted = requireNonNullElse(element.attribute("accept"), "").toLowerCase(Locale.ROOT);
    String type = file.type().toLowerCase(Locale.ROOT);
    return accepted.isBlank()
        || Stream.of(accepted.split(",", -1))
            .map(String::strip)
            .anyMatch(
                each ->
                    each.startsWith(".")
                        ? file.name().toLowerCase(Locale.ROOT).endsWith(each)
                        : each.endsWith("/*")
                            ? each.equals("*/*")
                                || type.startsWith(each.substring(0, each.length() - 1))
                            : !each.isEmpty() && each.equals(type));
  }

  /** A refused file is gone from the control, so it must not hold up the form. */
  @Override
  public boolean validate() {
    setProblem(null);
    return arriving == null && super.validate();
  }

  @Override
  void checkRules() {
    if (!hasFiles && element.attribute("required") != null) {
      throw Message.REQUIRED_FILE.refusal();
    }
  }

  @Override
  boolean shows(Inbound.Edit edit) {
    return false;
  }

  @Override
  Object state() {
    return arriving != null ? "send" : hasFiles ? "keep" : "clear";
  }

  @Override
  void decorate(ElementNode part, Map<String, @Nullable String> attributes) {}
}
