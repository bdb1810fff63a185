package org.smallarea.procedures.fayherriot.periods;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.smallarea.estimation.fayherriot.AreaData;
import org.smallarea.estimation.spacetime.Panel;
import org.smallarea.estimation.spacetime.Targets;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.table.TextColumn;

/**
 * Where each cell of a model lies in space and in time.
 *
 * @param names all areas that were read; those without covariates have no cell
 * @param area each cell's place among the names
 * @param period each cell's place on the timeline
 * @param base the period from which all changes count; negative for an area's period before
 */
public record PanelLayout(List<String> names, Timeline timeline, int[] area, int[] period, int base) {
    public static PanelLayout of(
            List<String> names, Areas cells, FayHerriotSettings settings, Consumer<String> warnings) {
        int[] area = places(cells.domains(), names);
        TextColumn periods = cells.periods();
        if (periods == null) {
            return new PanelLayout(names, new Timeline(List.of(""), new int[1]), area, new int[area.length], -1);
        }
        Timeline timeline = EffectOptions.inTime(settings)
                ? Timeline.of(periods.levels(), settings.get(EffectOptions.PERIOD_ORDER), warnings)
                : Timeline.evenly(periods.levels());
        int base = settings.find(EffectOptions.BASE_PERIOD)
                .filter(name -> EffectOptions.inTime(settings))
                .map(name -> timeline.place(name, EffectOptions.BASE_PERIOD, warnings))
                .orElse(-1);
        return new PanelLayout(names, timeline, area, places(periods, timeline.periods()), base);
    }

    private static int[] places(TextColumn keys, List<String> order) {
        Map<String, Integer> places = new HashMap<>();
        order.forEach(key -> places.put(key, places.size()));
        int[] ofLevel = keys.levels().stream()
                .mapToInt(key -> places.getOrDefault(key, -1))
                .toArray();
        return Arrays.stream(keys.codes()).map(code -> ofLevel[code]).toArray();
    }

    public int periodCount() {
        return timeline.periods().size();
    }

    public Panel panel(AreaData data) {
        double[] variances = new double[data.size()];
        Arrays.setAll(variances, cell -> data.isSampled(cell) ? data.samplingVariances()[cell] : Double.NaN);
        return new Panel(names.size(), area, period, timeline.steps(), data.covariates(), variances);
    }

    /** The cells of each area that has any, in the order of time. */
    public List<int[]> series() {
        List<int[]> series = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= area.length; end++) {
            if (end == area.length || area[end] != area[first]) {
                series.add(IntStream.range(first, end)
                        .boxed()
                        .sorted((a, b) -> period[a] - period[b])
                        .mapToInt(cell -> cell)
                        .toArray());
                first = end;
            }
        }
        return series;
    }

    /** The cells, and each one's change. */
    public Targets targets() {
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        for (int[] cells : series()) {
            int fixed = Arrays.stream(cells)
                    .filter(cell -> period[cell] == base)
                    .findFirst()
                    .orElse(-1);
            for (int i = 0; i < cells.length; i++) {
                int start = base >= 0 || i == 0 ? fixed : cells[i - 1];
                if (start >= 0 && start != cells[i]) {
                    from.add(start);
                    to.add(cells[i]);
                }
            }
        }
        return new Targets(area.length, from.build().toArray(), to.build().toArray());
    }
}
