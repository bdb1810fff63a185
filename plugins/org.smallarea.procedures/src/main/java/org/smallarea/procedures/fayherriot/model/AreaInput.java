package org.smallarea.procedures.fayherriot.model;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.areas.Areas;
import org.smallarea.procedures.fayherriot.neighbours.Neighbourhood;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.fayherriot.periods.PanelLayout;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.text.Words;

/**
 * All that was read for one indicator.
 *
 * @param all every cell of either table
 * @param areas those of them that have covariates, and are modelled
 * @param layout of the modelled cells; null with independent effects and no neighbours
 */
public record AreaInput(
        Areas all,
        Areas areas,
        @Nullable PanelLayout layout,
        @Nullable Neighbourhood neighbourhood) {
    /** Refuses areas of which none has all covariates. */
    public static AreaInput of(
            FayHerriotSettings settings, Areas all, @Nullable Neighbourhood neighbourhood, Consumer<String> warnings) {
        Areas areas = all.take(all.complete());
        if (areas.size() == 0 && all.size() > 0) {
            throw new InputException(
                    describeGaps(all) + ", which leaves none. Fill them in, or choose other covariates.");
        }
        boolean placed = neighbourhood != null || EffectOptions.inTime(settings);
        return new AreaInput(
                all,
                areas,
                placed ? PanelLayout.of(all.domains().levels(), areas, settings, warnings) : null,
                neighbourhood);
    }

    /** For a message: which covariates are missing where. */
    public static String describeGaps(Areas all) {
        List<Column> gaps = all.covariates().stream()
                .filter(column -> all.cells(column::isMissing).length > 0)
                .toList();
        return "Values of " + Words.quoteAll(gaps.stream().map(Column::name).toList()) + " are missing for "
                + all.describe(all.cells(cell -> gaps.stream().anyMatch(column -> column.isMissing(cell))));
    }
}
