package org.smallarea.procedures.exampledata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.smallarea.estimation.indicator.IndicatorKind;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.parallel.Workers;
import org.smallarea.estimation.random.StreamKey;
import org.smallarea.estimation.synthetic.Country;
import org.smallarea.estimation.synthetic.Geography;
import org.smallarea.estimation.synthetic.Households;
import org.smallarea.estimation.synthetic.Survey;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.report.Section;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Run;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnBuilder;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Makes up a country whose true values are known. The same settings give the same tables. */
public final class ExampleData {
    private static final int CENSUS_YEAR = 2025;
    private static final int PREVIEW_ROWS = 5;

    private final ExampleDataSettings settings;
    private final Run run;
    private final Country country;
    private final Places places;
    /** The parts of each table that covers several years, the earliest first. */
    private final Map<Port, List<Table>> parts = new HashMap<>();

    private ExampleData(ExampleDataSettings settings, Progress progress) {
        this.settings = settings;
        this.run = new Run(new ExampleDataProcedure(), settings, progress);
        run.step("Drawing the map", 0, 0.05);
        StreamKey key = StreamKey.of(settings.get(SharedOptions.SEED));
        int regions = settings.get(ExampleDataSettings.REGIONS);
        Geography geography = new Geography(key.and("map"), settings.get(ExampleDataSettings.DISTRICTS), regions);
        this.country = new Country(key, geography, settings.get(ExampleDataSettings.HOUSEHOLDS));
        this.places = new Places(geography, regions, key.and("names"));
    }

    /** Generates the tables. */
    public static Result run(ExampleDataSettings settings, Progress progress) {
        return new Result(new ExampleData(settings, progress).generate());
    }

    private ProcedureResult generate() {
        int years = settings.get(ExampleDataSettings.YEARS);
        Workers workers = run.step("Making up the households", 0.05, 0.9);
        PovertyLine line = addCensusYear(workers.part(0, 1.0 / years));
        for (int ago = 1; ago < years; ago++) {
            Workers part = workers.part((double) ago / years, (ago + 1.0) / years);
            addYear(
                    new Households(country, ago, settings.get(ExampleDataSettings.REALISTIC), part.part(0, 0.7)),
                    ago,
                    line,
                    part.part(0.7, 1));
        }
        Monitor monitor = run.step("Making the tables", 0.9, 1).monitor();
        parts.put(ExampleDataProcedure.BOUNDARIES, List.of(places.boundaries()));
        parts.put(ExampleDataProcedure.NEIGHBOURS, List.of(places.neighbours()));
        for (Port port : new ExampleDataProcedure().outputs()) {
            List<Table> tables = parts.remove(port);
            if (tables != null) {
                publish(port, stack(tables, monitor));
            }
        }
        run.file("boundaries.geojson", places::geoJson);
        return run.finish();
    }

    private PovertyLine addCensusYear(Workers workers) {
        Households all = new Households(country, 0, settings.get(ExampleDataSettings.REALISTIC), workers.part(0, 0.7));
        SortedValues incomes = DistrictTables.sorted(all.income, 0, all.income.length);
        PovertyLine line = new PovertyLine(Math.rint(0.6 * incomes.quantile(0.5)), false);
        double mean = incomes.indicator(IndicatorKind.MEAN, line);
        double headCount = incomes.indicator(IndicatorKind.HEAD_COUNT, line);
        run.statistic("poverty_line", line.value());
        run.statistic("mean", mean);
        run.statistic("head_count", headCount);
        run.statistic("rho_space", Country.RHO_SPACE);
        run.statistic("rho_time", Country.RHO_TIME);
        run.report()
                .section("A made-up country")
                .paragraph(
                        "Nothing here is real. Try a method on the survey, and compare what it gives with the true values.")
                .fact("Year of the census", Integer.toString(CENSUS_YEAR))
                .fact("Mean income", mean)
                .fact("Poverty line (60% of the median)", line.value())
                .fact("Households below the line", Numbers.percent(headCount));
        addYear(all, 0, line, workers.part(0.7, 1));
        return line;
    }

    private void addYear(Households all, int yearsAgo, PovertyLine line, Workers workers) {
        int year = CENSUS_YEAR - yearsAgo;
        Table census = HouseholdTables.census(country, places, all);
        Survey survey = new Survey(country, settings.get(ExampleDataSettings.SAMPLE_SIZE), yearsAgo);
        Table sample = HouseholdTables.survey(country, census, survey, year);
        LabourColumns labour = new LabourColumns(country, all, yearsAgo, settings);
        if (yearsAgo == 0) {
            parts.put(ExampleDataProcedure.CENSUS, List.of(labour.addTo(census)));
            run.statistic("sampled_domains", survey.sampledDistricts());
            run.statistic("unsampled_domains", country.districts() - survey.sampledDistricts());
        }
        prepend(ExampleDataProcedure.SURVEY, List.of(labour.addTo(sample, survey.households())));
        prepend(ExampleDataProcedure.AREA_COVARIATES, List.of(DistrictTables.covariates(country, places, all, year)));
        prepend(
                ExampleDataProcedure.TRUE_VALUES,
                List.of(DistrictTables.truth(country, places, all, year, line, workers)));
        if (settings.get(ExampleDataSettings.IMPUTATIONS) > 0) {
            prepend(
                    ExampleDataProcedure.IMPUTED_SURVEY,
                    HouseholdTables.imputed(sample, survey, all, settings, workers.monitor()));
        }
    }

    private void prepend(Port port, List<Table> tables) {
        parts.computeIfAbsent(port, absent -> new ArrayList<>()).addAll(0, tables);
    }

    private void publish(Port port, Table table) {
        run.output(port, table);
        Section section = run.report().section(port.title());
        section.paragraph(port.description() + " It has " + Words.count(table.rowCount(), "row") + ".");
        if (port != ExampleDataProcedure.BOUNDARIES && port != ExampleDataProcedure.IMPUTED_SURVEY) {
            section.table(table.take(IntStream.range(0, PREVIEW_ROWS).toArray()));
        }
    }

    /** The rows of tables with the same columns, one table below the other. */
    private static Table stack(List<Table> tables, Monitor monitor) {
        if (tables.size() == 1) {
            return tables.get(0);
        }
        List<Column> columns = new ArrayList<>();
        for (ColumnSpec spec : tables.get(0).specs()) {
            ColumnBuilder cells = new ColumnBuilder(spec);
            for (Table table : tables) {
                monitor.checkCancelled();
                Column part = table.columns().get(columns.size());
                for (int row = 0; row < part.size(); row++) {
                    if (spec.type().isNumeric()) {
                        cells.add(part.number(row));
                    } else {
                        cells.add(part.text(row));
                    }
                }
            }
            columns.add(cells.build());
        }
        return Table.of(columns);
    }

    /** The tables of the country. */
    public static final class Result extends ProcedureResult {
        private Result(ProcedureResult result) {
            super(result);
        }

        /** A row per sampled household and year. */
        public Table survey() {
            return table(ExampleDataProcedure.SURVEY.name());
        }

        /** A row per household. */
        public Table census() {
            return table(ExampleDataProcedure.CENSUS.name());
        }

        /** A row per district and year. */
        public Table areaCovariates() {
            return table(ExampleDataProcedure.AREA_COVARIATES.name());
        }

        /** A row per district, with its outline as well-known text. */
        public Table boundaries() {
            return table(ExampleDataProcedure.BOUNDARIES.name());
        }

        /** A row per ordered pair of adjoining districts. */
        public Table neighbours() {
            return table(ExampleDataProcedure.NEIGHBOURS.name());
        }

        /** A row per district, year and indicator. */
        public Table trueValues() {
            return table(ExampleDataProcedure.TRUE_VALUES.name());
        }

        /** A row per sampled household, year and imputation. It exists only with imputations. */
        public Table imputedSurvey() {
            return table(ExampleDataProcedure.IMPUTED_SURVEY.name());
        }

        /** The country's true figures, and the counts of its domains. */
        public Table summary() {
            return table(Port.SUMMARY.name());
        }
    }
}
