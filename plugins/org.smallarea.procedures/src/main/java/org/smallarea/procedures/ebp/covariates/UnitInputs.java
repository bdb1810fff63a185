package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.ebp.options.Contradictions;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.text.Words;

/** The tables of a model of units, from which any of the listed covariates can be made. */
public final class UnitInputs {
    /** The optional last input of a model of units. */
    public static final Port AREA_COVARIATES = Port.of(
                    "area-covariates",
                    "Area covariates",
                    "A row per domain or other area, with figures such as night lights. It is joined to survey and census,"
                            + " and its columns can be chosen as covariates.")
            .asOptional();

    final Input survey;
    final Input census;
    final Settings<?> settings;
    final Terms terms;

    /** What the user should know of area covariates that go unused. */
    final List<String> notices = new ArrayList<>();

    private final @Nullable AreaTable areaTable;

    /** Reads the area covariates, if there are any, and no other row. */
    public UnitInputs(Input survey, Input census, @Nullable Input areas, Settings<?> settings, Monitor monitor) {
        this.survey = survey;
        this.census = census;
        this.settings = settings;
        terms = terms(settings, survey.header(), census.header(), areas == null ? null : areas.header());
        areaTable = areas == null ? null : read(areas, monitor);
        if (areas == null && settings.isChanged(CovariateOptions.AREA_KEY)) {
            notices.add("The setting " + CovariateOptions.AREA_KEY.label() + " has no effect without "
                    + AREA_COVARIATES.phrase() + ".");
        }
    }

    /** Refuses what the columns of the tables already show to be wrong. */
    public static void check(Settings<?> settings, Header survey, Header census, Map<String, List<ColumnSpec>> inputs) {
        List<ColumnSpec> areas = inputs.get(AREA_COVARIATES.name());
        terms(settings, survey, census, areas == null ? null : new Header(AREA_COVARIATES.phrase(), areas));
    }

    private static Terms terms(Settings<?> settings, Header survey, Header census, @Nullable Header areas) {
        Contradictions.checkColumns(settings, survey, census);
        MissingCodes.require(
                settings, areas == null ? new Header[] {survey, census} : new Header[] {survey, census, areas});
        return new Terms(settings, survey, census, areas);
    }

    /** The columns of some covariates. */
    TermColumns columns(List<Terms.Term> wanted, Faults faults, Monitor monitor) {
        return new TermColumns(this, wanted, areaTable, faults, monitor);
    }

    private AreaTable read(Input areas, Monitor monitor) {
        List<AreaKey> keys = AreaKey.of(settings, survey.header(), census.header(), areas.header());
        List<String> shared =
                terms.columns(terms.listed).stream().filter(areas.header()::has).toList();
        List<String> used = shared.stream().filter(terms::isOfAreas).toList();
        List<String> hidden = shared.stream()
                .filter(name -> !terms.isOfAreas(name)
                        && keys.stream().noneMatch(key -> key.areas().equalsIgnoreCase(name)))
                .toList();
        if (!hidden.isEmpty()) {
            notices.add("Survey and census have their own " + Words.quoteAll(hidden)
                    + ", which the model takes. To take that of " + areas.phrase() + ", rename it there.");
        } else if (used.isEmpty() && settings.find(CovariateOptions.CHOSEN).isEmpty()) {
            notices.add("No column of " + areas.phrase() + " is used. Choose some under "
                    + SharedOptions.COVARIATES.label() + ".");
        }
        return new AreaTable(areas, keys, used, settings.get(SharedOptions.CATEGORICAL), monitor);
    }
}
