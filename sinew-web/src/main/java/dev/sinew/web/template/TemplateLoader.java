package dev.sinew.web.template;

import dev.sinew.web.TemplateException;
import dev.sinew.web.expression.Checker;
import dev.sinew.web.view.Location;
import dev.sinew.web.wire.Log;
import java.util.List;

/**
 * Compiles a template, and in development mode does so again when any of its files is edited. Safe
 * from any thread.
 */
public final class TemplateLoader {
  private final Class<?> model;
  private final TemplateSource source;
  private final Vocabulary vocabulary;
  private final boolean isInDevelopment;
  private List<TemplateFiles.Text> watched = List.of();
  private volatile CompiledTemplate compiled;

  public TemplateLoader(
      Class<?> model, TemplateSource source, Vocabulary vocabulary, boolean isInDevelopment) {
    this.model = model;
    this.source = source;
    this.vocabulary = vocabulary;
    this.isInDevelopment = isInDevelopment;
    compiled = compile();
  }

  public boolean isInDevelopment() {
    return isInDevelopment;
  }

  /** Returns the same object until a file is edited. While one has a mistake, this throws. */
  public CompiledTemplate current() {
    if (isInDevelopment) {
      synchronized (this) {
        if (watched.stream().anyMatch(TemplateLoader::hasChanged)) {
          compiled = compile();
        }
      }
    }
    return compiled;
  }

  private static boolean hasChanged(TemplateFiles.Text text) {
    try {
      return !text.source().read().equals(text.html());
    } catch (TemplateException gone) {
      return true; // It may no longer be included.
    }
  }

  private CompiledTemplate compile() {
    TemplateFiles files = new TemplateFiles(vocabulary);
    ParsedTemplate parsed = files.read(source);
    Checker checker = new Checker(model, Location.NAMES.withModel(model));
    Plan string = new Planner(files.positions, vocabulary, false).plan(parsed.string(), checker);
    Planner live = new Planner(files.positions, vocabulary, true);
    Plan page = live.plan(parsed.page(), checker);
    if (isInDevelopment) {
      files.warnings.forEach(Log::warning);
      watched = files.texts.values().stream().filter(each -> each.source().file() != null).toList();
    }
    return new CompiledTemplate(
        page,
        string,
        live.ids,
        files.texts.values().stream().map(TemplateFiles.Text::html).toList().hashCode());
  }
}
