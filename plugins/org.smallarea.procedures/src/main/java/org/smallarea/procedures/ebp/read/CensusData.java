package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.Census;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.Table;

/**
 * The census as the engine needs it, matched with the survey.
 *
 * @param comparison each term in survey and census; null for a census of means
 */
public record CensusData(
        Census census,
        List<Geography.Period> periods,
        @Nullable Table comparison,
        List<Finding> findings) implements AutoCloseable {
    /**
     * Reads all rows.
     *
     * @param stores makes a store for rows of a width
     * @param notices takes what the user should know of how the rows were read and matched
     */
    public static CensusData read(
            Input input,
            SurveyData survey,
            Settings<?> settings,
            IntFunction<CensusStore> stores,
            Monitor monitor,
            Consumer<String> notices) {
        CensusReader reader = new CensusReader(input, survey, settings);
        CensusStore store = stores.apply(reader.layout.width());
        try {
            reader.read(store, monitor, notices);
            int[][] terms = reader.covariates.categoryTerms(notices);
            List<Finding> findings = new ArrayList<>();
            Table comparison = EbpOptions.hasUnits(settings) ? reader.covariates.compare(terms, findings::add) : null;
            Geography geography = new Geography(survey, reader, settings, notices);
            UnitLinks.Resolved links = reader.links.resolve(input, geography, notices);
            List<Geography.Period> periods = geography.periods();
            findings.addAll(reader.covariates.farValues(periods, store));
            findings.addAll(reader.values.suspectCodes(periods));
            reader.values.line(survey, settings).ifPresent(findings::add);
            reader.cells.finding(survey.survey, store, reader.groups.size()).ifPresent(findings::add);
            Census census = new Census(
                    store,
                    reader.layout,
                    reader.covariates.numericTerms(),
                    terms,
                    links.observedRow(),
                    links.profile());
            return new CensusData(census, periods, comparison, List.copyOf(findings));
        } catch (RuntimeException | Error e) {
            store.close();
            throw e;
        }
    }

    @Override
    public void close() {
        census.store().close();
    }
}
