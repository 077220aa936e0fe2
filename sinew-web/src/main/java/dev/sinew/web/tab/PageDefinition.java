package dev.sinew.web.tab;

import dev.sinew.Graph;
import dev.sinew.web.template.TemplateLoader;
import dev.sinew.web.wire.Quotas;
import java.util.function.Function;

/** What all tabs of one page are made from. */
public record PageDefinition(
    TemplateLoader template, Function<LiveTab, ?> model, Graph graph, Quotas quotas) {}
