package dev.sinew.web;

import static dev.sinew.Signals.state;
import static dev.sinew.Signals.writable;
import static dev.sinew.web.browser.Browser.eventually;
import static dev.sinew.web.browser.Browser.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sinew.State;
import dev.sinew.store.Store;
import dev.sinew.store.Stores;
import dev.sinew.web.browser.Browser;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;

/** An editor of several records, behind a network that can be cut and a server that can restart. */
abstract class NotesFixture extends WebFixture {
  interface Note {
    int id();

    void setId(int id);

    String text();

    void setText(String text);

    Integer points();

    void setPoints(Integer points);
  }

  interface Notes {
    List<Note> all();

    int clicks();

    void setClicks(int clicks);
  }

  final class Editor {
    final Notes notes = NotesFixture.this.notes;
    final State<Note> open = state(notes.all().get(0));
    final State<Integer> points =
        writable(() -> open.get().points(), (Integer given) -> open.get().setPoints(given));
  }

  static final String CHOOSER =
      "<button z-for='n in notes.all' z-bind:id=\"'n' + n.id\" z-on:click='open = n' z-text=n.id></button><h1 z-text=open.id></h1>";

  volatile Notes notes = Store.of(Notes.class).state();
  volatile Editor editor;
  Relay relay;
  private Supplier<Page> pages;

  void addNotes(String... texts) {
    for (String text : texts) {
      int id = notes.all().size() + 1;
      notes
          .all()
          .add(
              Store.create(
                  Note.class,
                  note -> {
                    note.setId(id);
                    note.setText(text);
                  }));
    }
  }

  List<String> texts() {
    return notes.all().stream().map(Note::text).toList();
  }

  void openEditor(String body) throws IOException {
    openBehindRelay(() -> page(Editor.class, CHOOSER + body, tab -> editor = new Editor()));
  }

  void openBehindRelay(Supplier<Page> making) throws IOException {
    pages = making;
    relay = new Relay(serve(making.get()).getPort());
    Browser.driver().get(relay.uri().toString());
  }

  /** As a database would, the notes come back as equal data in new objects. */
  void stopTheServer() {
    script("window.isOld = true");
    relay.cut();
    server.close();
    Notes loaded = Store.of(Notes.class).state();
    Stores.reconcile(loaded, Stores.data(notes));
    notes = loaded;
  }

  void startTheServer() {
    relay.port = serve(pages.get()).getPort();
    relay.mend();
    eventually(
        () ->
            assertThat(script("return !window.isOld && document.readyState == 'complete'"))
                .isEqualTo(true));
  }

  static String notice() {
    return (String) script("return document.querySelector('[data-z-unsaved]')?.textContent ?? ''");
  }

  @AfterEach
  void closeTheRelay() throws IOException {
    if (relay != null) {
      Browser.reset();
      relay.close();
    }
  }
}
