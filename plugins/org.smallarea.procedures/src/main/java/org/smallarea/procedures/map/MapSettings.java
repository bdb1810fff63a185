package org.smallarea.procedures.map;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.boundaries.Boundaries;
import org.smallarea.procedures.results.EstimatesInput;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;

/** The settings of {@link Choropleth}. */
public final class MapSettings extends Settings<MapSettings> {
    static final Option<String> INDICATOR = Option.of(
            "indicator",
            ValueType.TEXT,
            "Indicator",
            "The indicator of map.svg, and the one that the report opens with, such as head_count. Without it, the"
                    + " first.");

    static final Option<String> PERIOD = Option.of(
            "period",
            ValueType.TEXT,
            "Period",
            "The period of map.svg, and the one that the report opens with, such as 2024. Without it, the last.");

    static final Option<String> COLUMN = Option.of(
                    "column",
                    ValueType.COLUMN,
                    "Column to draw",
                    "The estimate, or any other column of numbers, such as a model's area_effect.")
            .withDefault("estimate");

    static final Option<Classification> CLASSIFICATION = Option.choice(
            "classification",
            Classification.QUANTILE,
            "Classes by",
            "Quantiles give each colour about as many areas. Equal intervals give each about the same range.");

    static final Option<Integer> CLASSES = Option.of(
                    "classes", ValueType.INTEGER, "Number of classes", "How many colours the map has at most.")
            .withDefault(6)
            .mustBe("between 2 and 9", count -> count >= 2 && count <= 9);

    static final Option<String> TITLE =
            Option.of("title", ValueType.TEXT, "Title", "A heading above every map, such as the name of the survey.");

    private MapSettings(Map<String, Object> values) {
        super(values);
    }

    /** The defaults: the estimates of the first indicator, on boundaries whose key is found from the domains. */
    public static MapSettings defaults() {
        return new MapSettings(Map.of());
    }

    /** The column or GeoJSON property that names each area. */
    public MapSettings withBoundaryKey(String name) {
        return with(Boundaries.KEY, name);
    }

    /** The column with the outlines, in a table that has several. */
    public MapSettings withBoundaryGeometry(String column) {
        return with(Boundaries.GEOMETRY, column);
    }

    /** The indicator of the drawing. */
    public MapSettings withIndicator(String indicator) {
        return with(INDICATOR, indicator);
    }

    /** The period of the drawing. */
    public MapSettings withPeriod(String period) {
        return with(PERIOD, period);
    }

    /** The column of numbers to draw in place of the estimate. */
    public MapSettings withColumn(String column) {
        return with(COLUMN, column);
    }

    /** How the values are divided into classes. */
    public MapSettings withClassification(Classification classification) {
        return with(CLASSIFICATION, classification);
    }

    /** The most classes that the map has. */
    public MapSettings withClasses(int count) {
        return with(CLASSES, count);
    }

    /** A heading above every map. */
    public MapSettings withTitle(String title) {
        return with(TITLE, title);
    }

    /** The rows to use from a table that has levels; "domain" by default. */
    public MapSettings withLevel(String level) {
        return with(EstimatesInput.LEVEL_OPTION, level);
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                Boundaries.KEY,
                Boundaries.GEOMETRY,
                INDICATOR,
                PERIOD,
                EstimatesInput.LEVEL_OPTION,
                COLUMN,
                CLASSIFICATION,
                CLASSES,
                TITLE);
    }

    @Override
    protected MapSettings copy(Map<String, Object> changed) {
        return new MapSettings(changed);
    }
}
