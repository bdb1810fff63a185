package org.smallarea.procedures.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A report being written. Whatever the order of the calls, the page reads: the verdict, the warnings, what to try, the
 * featured sections, the other sections, and the closing ones.
 */
public final class Report {
    private final String title;
    private final List<Section> verdicts = new ArrayList<>();
    private final List<Section> featured = new ArrayList<>();
    private final List<Section> ordinary = new ArrayList<>();
    private final List<Section> closing = new ArrayList<>();
    private final Set<String> advice = new LinkedHashSet<>();
    private List<String> warnings = List.of();

    /** An empty report. */
    public Report(String title) {
        this.title = title;
    }

    /** Adds a short section above the warnings, with the finding that the analyst must act on. */
    public Section verdict(String heading) {
        return add(verdicts, heading);
    }

    /** Adds a section with the main result, ahead of the ordinary sections. */
    public Section featured(String heading) {
        return add(featured, heading);
    }

    /** Adds an ordinary section. */
    public Section section(String heading) {
        return add(ordinary, heading);
    }

    /** Adds a section at the very end. */
    public Section closing(String heading) {
        return add(closing, heading);
    }

    /** Adds a line to "What to try", which follows the warnings. */
    public void advise(String sentence) {
        advice.add(sentence);
    }

    /** Sets the warnings, which the page shows near its top. */
    public void warnings(List<String> messages) {
        warnings = List.copyOf(messages);
    }

    /** Has a headline say so if the run ends with warnings, which may come after the headline is written. */
    public void pointToWarnings(Section headline) {
        headline.add(
                "",
                page -> warnings.isEmpty()
                        ? ""
                        : page.block(
                                "finding",
                                Map.of(
                                        "tone",
                                        Section.Tone.CARE.name(),
                                        "text",
                                        "Before you publish, read the "
                                                + (warnings.size() == 1 ? "warning" : warnings.size() + " warnings")
                                                + " below.")));
    }

    /** The page. The templates escape all text. */
    public String html() {
        Page page = new Page();
        List<Map<String, Object>> head = render(verdicts, page);
        List<Map<String, Object>> body = render(featured, page);
        body.addAll(render(ordinary, page));
        body.addAll(render(closing, page));
        return page.finish(Map.of(
                "title", title,
                "verdicts", head,
                "warnings", Map.of("any", !warnings.isEmpty(), "items", warnings),
                "advice", Map.of("any", !advice.isEmpty(), "items", advice),
                "sections", body));
    }

    private static Section add(List<Section> sections, String heading) {
        Section section = new Section(heading);
        sections.add(section);
        return section;
    }

    private static List<Map<String, Object>> render(List<Section> sections, Page page) {
        List<Map<String, Object>> models = new ArrayList<>();
        for (Section section : sections) {
            models.add(Map.of("heading", section.heading(), "id", page.nextId(), "html", section.html(page)));
        }
        return models;
    }
}
