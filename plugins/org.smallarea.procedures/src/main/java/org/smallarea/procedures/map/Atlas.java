package org.smallarea.procedures.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.report.Labels;
import org.smallarea.procedures.results.EstimatesInput;

/** What the maps show, for each indicator and period. All periods and sources of an indicator share one scale. */
final class Atlas {
    private final MapSettings settings;
    private final EstimatesInput rows;
    private final List<Source> sources;
    private final int[] areaOfDomain;
    private final List<String> areas;
    private final String chosenIndicator;
    private final int chosenPeriod;

    /** One map of a page: a source's values, or their CVs. */
    record Panel(String title, int source, boolean ofCvs) {}

    /**
     * The maps of one indicator and period.
     *
     * @param rowOfArea the row of the estimates table for each area, or {@link EstimatesInput#NONE}
     */
    record Layer(String indicator, String period, ColourScale scale, int[] rowOfArea) {
        String heading() {
            return Labels.of(indicator) + (period.isEmpty() ? "" : ", " + period);
        }
    }

    Atlas(MapSettings settings, EstimatesInput rows, List<Source> sources, int[] areaOfDomain, List<String> areas) {
        this.settings = settings;
        this.rows = rows;
        this.sources = sources;
        this.areaOfDomain = areaOfDomain;
        this.areas = areas;
        chosenIndicator = settings.find(MapSettings.INDICATOR)
                .map(typed -> rows.choose(MapSettings.INDICATOR, typed, rows.indicators()))
                .orElse(rows.indicators().get(0));
        if (!rows.hasPeriod() && settings.isChanged(MapSettings.PERIOD)) {
            throw new InputException(
                    "The estimates table has no periods. Leave " + MapSettings.PERIOD.label() + " empty.");
        }
        List<String> periods = rows.periods().levels();
        chosenPeriod = settings.find(MapSettings.PERIOD)
                .map(typed -> periods.indexOf(rows.choose(MapSettings.PERIOD, typed, periods)))
                .orElse(periods.size() - 1);
    }

    String title() {
        return settings.find(MapSettings.TITLE).orElse("");
    }

    List<String> areas() {
        return areas;
    }

    List<Source> sources() {
        return sources;
    }

    /** The values of each source, then their CVs if any has them. */
    List<Panel> panels() {
        List<Panel> panels = new ArrayList<>();
        for (int s = 0; s < sources.size(); s++) {
            panels.add(new Panel(sources.get(s).name(), s, false));
        }
        for (int s = 0; s < sources.size() && sources.stream().anyMatch(Source::hasPrecision); s++) {
            String name = sources.get(s).name().toLowerCase(Locale.ROOT);
            panels.add(new Panel("Coefficient of variation of the " + name, s, true));
        }
        return panels;
    }

    /** The layer that the settings choose. */
    Layer chosen() {
        return layers(chosenIndicator, List.of(chosenPeriod)).get(0);
    }

    int layerCount() {
        return rows.indicators().size() * rows.periods().levels().size();
    }

    /** As many layers as fit, in their order. The chosen one is among them, and its other periods come next. */
    List<Layer> layers(int most) {
        int periodCount = rows.periods().levels().size();
        List<Integer> periods = IntStream.range(0, periodCount)
                .boxed()
                .sorted(Comparator.comparingInt(period -> Math.abs(period - chosenPeriod)))
                .limit(most)
                .sorted()
                .toList();
        int others = most / periods.size() - 1;
        List<Layer> layers = new ArrayList<>();
        for (String indicator : rows.indicators()) {
            if (indicator.equals(chosenIndicator) || others-- > 0) {
                layers.addAll(layers(indicator, periods));
            }
        }
        return layers;
    }

    private List<Layer> layers(String indicator, List<Integer> periods) {
        int[] drawn = Arrays.stream(rows.rowsOf(indicator))
                .filter(row -> area(row) != KeyMatch.NONE)
                .toArray();
        double[] values = sources.stream()
                .flatMapToDouble(source -> Arrays.stream(EstimatesInput.at(source.values(), drawn)))
                .toArray();
        // Effects and residuals lie on both sides of zero; an estimate with a stray negative value does not.
        long negative = Arrays.stream(values).filter(value -> value < 0).count();
        long positive = Arrays.stream(values).filter(value -> value > 0).count();
        boolean diverging = 5 * Math.min(negative, positive) > negative + positive;
        ColourScale scale = ColourScale.of(
                values, settings.get(MapSettings.CLASSIFICATION), settings.get(MapSettings.CLASSES), diverging);
        List<Layer> layers = new ArrayList<>();
        for (int period : periods) {
            int[] rowOfArea = new int[areas.size()];
            Arrays.fill(rowOfArea, EstimatesInput.NONE);
            Arrays.stream(drawn)
                    .filter(row -> rows.periods().codes()[row] == period)
                    .forEach(row -> rowOfArea[area(row)] = row);
            layers.add(new Layer(indicator, rows.periods().levels().get(period), scale, rowOfArea));
        }
        return layers;
    }

    private int area(int row) {
        return areaOfDomain[rows.domains().codes()[row]];
    }
}
