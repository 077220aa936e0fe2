package dev.sinew.examples.todo;

import static dev.sinew.Signals.state;
import static dev.sinew.javafx.FxComponents.children;
import static dev.sinew.javafx.FxComponents.component;
import static dev.sinew.javafx.FxFields.bindGroup;
import static dev.sinew.javafx.FxFields.bindSelected;
import static dev.sinew.javafx.FxFields.bindText;
import static dev.sinew.javafx.FxSignals.bind;
import static dev.sinew.javafx.FxSignals.onAction;

import dev.sinew.State;
import dev.sinew.examples.Demo;
import dev.sinew.examples.todo.Todos.Filter;
import dev.sinew.examples.todo.Todos.Todo;
import dev.sinew.store.History;
import dev.sinew.store.Stores;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/** The todo list in a JavaFX window. */
public final class TodoFx {
  private final Todos todos;
  private final History history;
  private final State<Filter> filter = state(Filter.ALL);

  private TodoFx(TodoData data) {
    todos = data.todos;
    history = data.history;
  }

  public static void main(String[] args) {
    Demo.requireDisplay();
    TodoData data = TodoData.forDemo();
    Platform.startup(
        () -> {
          Stage window = new Stage();
          window.setTitle("Todos");
          window.setScene(new Scene(new StackPane(component(new TodoFx(data)::setUp))));
          window.setMinWidth(640);
          window.setMinHeight(360);
          window.show();
        });
  }

  private Supplier<Node> setUp() {
    VBox rows = new VBox(4);
    rows.setPadding(new Insets(6));
    List<Todo> visible = todos.matching(filter);
    children(rows, () -> visible, todo -> todo, todo -> row(todo.get()));
    ScrollPane list = new ScrollPane(rows);
    list.setFitToWidth(true);
    list.setPrefSize(620, 240);
    VBox.setVgrow(list, Priority.ALWAYS);

    VBox all = new VBox(8, header(), list, footer());
    all.setPadding(new Insets(12));
    return () -> all;
  }

  private Node header() {
    State<String> draft = state("");
    TextField input = new TextField();
    bindText(input, draft);
    onAction(input, () -> todos.submit(draft));
    return line(
        new Label("New todo:"),
        input,
        button("Undo", history::canUndo, history::undo),
        button("Redo", history::canRedo, history::redo));
  }

  private Node row(Todo todo) {
    CheckBox done = new CheckBox();
    bindSelected(done, Stores.state(todo, Todo::done));
    TextField title = new TextField();
    bindText(title, Stores.state(todo, Todo::title));
    bind(title.styleProperty(), () -> todo.done() ? "-fx-text-fill: gray" : "");
    return line(done, title, button("Delete", () -> true, () -> todos.remove(todo.number())));
  }

  private Node footer() {
    Label counts = new Label();
    bind(counts.textProperty(), todos::summary);
    RadioButton all = new RadioButton("All");
    RadioButton active = new RadioButton("Active");
    RadioButton completed = new RadioButton("Completed");
    bindGroup(Map.of(Filter.ALL, all, Filter.ACTIVE, active, Filter.COMPLETED, completed), filter);
    return line(
        counts,
        new Pane(),
        all,
        active,
        completed,
        button("Clear completed", () -> todos.completed() > 0, todos::clearCompleted));
  }

  private static Button button(String text, Supplier<Boolean> enabled, Runnable action) {
    Button button = new Button(text);
    bind(button.disableProperty(), () -> !enabled.get());
    onAction(button, action);
    return button;
  }

  /** The second part takes the room that is left. */
  private static Node line(Node... parts) {
    HBox line = new HBox(8, parts);
    line.setAlignment(Pos.CENTER_LEFT);
    HBox.setHgrow(parts[1], Priority.ALWAYS);
    return line;
  }
}
