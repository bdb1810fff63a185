package org.smallarea.procedures.map;

import com.samskivert.mustache.Template;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.smallarea.procedures.map.Atlas.Layer;
import org.smallarea.procedures.map.Atlas.Panel;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.report.Templates;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.results.Quality;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * Lays out the maps as SVG. The file has a path per area. The page gets the same frame and legends with empty panels,
 * which its script fills, so that the outlines stand in it only once.
 */
final class Drawing {
    private static final String MISSING_COLOUR = "#c9cdd1";
    private static final int WIDTH = 1000;
    private static final int GAP = 24;
    private static final int ABOVE_MAP = 26;
    private static final int BELOW_MAP = 78;
    private static final int WIDEST_LEGEND = 460;
    private static final int MOST_PAGE_BYTES = 8_500_000;
    private static final int BYTES_PER_CELL = 28;
    private static final int BYTES_PER_FRAME = 9000;

    private final Atlas atlas;
    private final Outlines outlines;
    private final List<Panel> panels;
    private final ColourScale cvScale = ColourScale.ofCvs();
    private final Template template = Templates.load(Drawing.class, "map.mustache");
    private final int columns;
    private final int panelWidth;
    private final int mapHeight;
    private final int top;

    Drawing(Atlas atlas, Outlines outlines) {
        this.atlas = atlas;
        this.outlines = outlines;
        panels = atlas.panels();
        columns = Math.min(2, panels.size());
        panelWidth = (WIDTH - GAP * (columns + 1)) / columns;
        mapHeight = (int) Math.max(
                60, Math.min(columns == 1 ? 640 : 460, (long) panelWidth * outlines.height() / outlines.width()));
        top = atlas.title().isEmpty() ? 46 : 68;
    }

    /** The chosen layer, complete. */
    String svg() {
        return frame(atlas.chosen(), true);
    }

    /** What {@code map.js} draws from. */
    Map<String, Object> pageData() {
        long fixed = Stream.concat(outlines.paths().stream(), atlas.areas().stream())
                .mapToLong(text -> text.getBytes(StandardCharsets.UTF_8).length + 3)
                .sum();
        long perLayer = BYTES_PER_FRAME
                + (long) BYTES_PER_CELL * atlas.areas().size() * atlas.sources().size();
        List<Layer> layers = atlas.layers((int) Math.max(1, (MOST_PAGE_BYTES - fixed) / perLayer));
        Layer chosen = atlas.chosen();
        return Map.of(
                "areas", atlas.areas(),
                "paths", outlines.paths(),
                "layers", layers.stream().map(this::pageData).toList(),
                "indicator", Labels.of(chosen.indicator()),
                "period", chosen.period(),
                "missingColour", MISSING_COLOUR,
                "cut", layers.size() < atlas.layerCount());
    }

    private Map<String, Object> pageData(Layer layer) {
        List<Map<String, Object>> sources = new ArrayList<>();
        for (Source source : atlas.sources()) {
            int[] qualities = Arrays.stream(layer.rowOfArea())
                    .map(row -> quality(source, row).map(Quality::ordinal).orElse(-1))
                    .toArray();
            sources.add(Map.of(
                    "name", source.name(),
                    "values", EstimatesInput.at(source.values(), layer.rowOfArea()),
                    "cvs", EstimatesInput.at(source.cvs(), layer.rowOfArea()),
                    "qualities", qualities));
        }
        List<Map<String, Object>> fills = new ArrayList<>();
        for (Panel panel : panels) {
            ColourScale scale = scale(layer, panel);
            fills.add(Map.of(
                    "colours", scale.colours(),
                    "classes",
                            Arrays.stream(values(layer, panel))
                                    .mapToInt(scale::classOf)
                                    .toArray(),
                    "hatchedBy", panel.ofCvs() ? -1 : panel.source()));
        }
        return Map.of(
                "indicator", Labels.of(layer.indicator()),
                "period", layer.period(),
                "frame", frame(layer, false),
                "sources", sources,
                "panels", fills);
    }

    private String frame(Layer layer, boolean withAreas) {
        List<Map<String, Object>> models = new ArrayList<>();
        for (int p = 0; p < panels.size(); p++) {
            Panel panel = panels.get(p);
            List<Map<String, Object>> areas = areas(layer, panel, withAreas);
            Map<String, Object> model = new HashMap<>(legend(scale(layer, panel), areas, panel.ofCvs()));
            model.put("name", panel.title());
            model.put("left", GAP + p % columns * (panelWidth + GAP));
            model.put("top", top + p / columns * (ABOVE_MAP + mapHeight + BELOW_MAP));
            model.put("areas", withAreas ? areas : List.of());
            models.add(model);
        }
        // In grid units, so that hatching and borders have the same weight on any map.
        double pixel = Math.max((double) outlines.width() / panelWidth, (double) outlines.height() / mapHeight);
        Map<String, Object> page = new HashMap<>(Map.of(
                "height",
                top + (panels.size() + columns - 1) / columns * (ABOVE_MAP + mapHeight + BELOW_MAP),
                "title",
                Words.printable(atlas.title()),
                "heading",
                Words.printable(layer.heading()),
                "headingTop",
                top - 16,
                "panels",
                models,
                "pixel",
                pixel,
                "border",
                pixel * (atlas.areas().size() > 1000 ? 0.1 : 0.4),
                "view",
                "0 0 " + outlines.width() + " " + outlines.height()));
        page.putAll(Map.of(
                "panelWidth", panelWidth,
                "mapHeight", mapHeight,
                "legendTop", ABOVE_MAP + mapHeight + 10));
        return template.execute(page);
    }

    private List<Map<String, Object>> areas(Layer layer, Panel panel, boolean labelled) {
        ColourScale scale = scale(layer, panel);
        Source source = atlas.sources().get(panel.source());
        double[] values = values(layer, panel);
        List<Map<String, Object>> areas = new ArrayList<>();
        for (int area = 0; area < values.length; area++) {
            int position = scale.classOf(values[area]);
            boolean unreliable = quality(source, layer.rowOfArea()[area]).equals(Optional.of(Quality.UNRELIABLE));
            areas.add(Map.of(
                    "path",
                    outlines.paths().get(area),
                    "colour",
                    position < 0 ? MISSING_COLOUR : scale.colours().get(position),
                    "hatched",
                    unreliable && !panel.ofCvs(),
                    "label",
                    labelled ? label(area, values[area], panel) : ""));
        }
        return areas;
    }

    private String label(int area, double value, Panel panel) {
        return Words.printable(atlas.areas().get(area)) + ": "
                + (panel.ofCvs() ? Labels.percent(value) : Numbers.readable(value));
    }

    private Map<String, Object> legend(ColourScale scale, List<Map<String, Object>> areas, boolean ofCvs) {
        int step = Math.min(WIDEST_LEGEND, panelWidth)
                / Math.max(3, scale.colours().size());
        List<Map<String, Object>> classes = new ArrayList<>();
        for (int k = 0; k < scale.colours().size(); k++) {
            classes.add(Map.of(
                    "x",
                    k * step,
                    "step",
                    step,
                    "colour",
                    scale.colours().get(k),
                    "limit",
                    k == 0 ? "" : scale.labels().get(k - 1)));
        }
        List<Map<String, Object>> marks = new ArrayList<>();
        if (areas.stream().anyMatch(area -> MISSING_COLOUR.equals(area.get("colour")))) {
            marks.add(Map.of("x", 0, "fill", MISSING_COLOUR, "meaning", ofCvs ? "No CV" : "No value"));
        }
        if (areas.stream().anyMatch(area -> Boolean.TRUE.equals(area.get("hatched")))) {
            marks.add(Map.of("x", marks.size() * 100, "fill", "url(#hatch-key)", "meaning", "Unreliable"));
        }
        return Map.of("classes", classes, "marks", marks);
    }

    private ColourScale scale(Layer layer, Panel panel) {
        return panel.ofCvs() ? cvScale : layer.scale();
    }

    private double[] values(Layer layer, Panel panel) {
        Source source = atlas.sources().get(panel.source());
        return EstimatesInput.at(panel.ofCvs() ? source.cvs() : source.values(), layer.rowOfArea());
    }

    private static Optional<Quality> quality(Source source, int row) {
        return row == EstimatesInput.NONE ? Optional.empty() : Optional.ofNullable(source.qualities()[row]);
    }
}
