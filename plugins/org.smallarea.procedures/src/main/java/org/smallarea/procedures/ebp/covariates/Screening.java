package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.SurveyData;
import org.smallarea.procedures.ebp.read.UnitTables;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.RowCursor;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Reads all candidates from survey and census, and sets aside those that no model should have. */
final class Screening {
    /** A candidate may lack a value in this share of the rows, which are lost if it is chosen. */
    private static final double MOST_MISSING = 0.01;

    /** Numbers whose range is below this share of their size are constant. */
    private static final double ROUNDING = 1e-6;

    /** The survey without covariates. */
    final SurveyData data;

    /** Every candidate's name, in order. */
    final Set<String> names = new LinkedHashSet<>();

    final Map<String, Verdict> setAside = new HashMap<>();

    /** The other candidates, in order. */
    final List<Usable> usable = new ArrayList<>();

    private final UnitTables tables;
    private final Faults faults = Faults.collecting();

    /** A candidate with its columns in the rows of {@link #data}. */
    record Usable(TermColumns.Covariate covariate, List<Column> columns) {
        String name() {
            return covariate.term().name();
        }
    }

    Screening(UnitInputs inputs, @Nullable Function<TextColumn, double[]> coder, Monitor monitor) {
        Map<String, String> absent = inputs.terms.absent;
        absent.forEach((name, reason) -> setAside.put(name, new Verdict(Verdict.Status.MISSING, reason)));
        TermColumns all = inputs.columns(
                inputs.terms.listed.stream()
                        .filter(term -> !absent.containsKey(term.name()))
                        .toList(),
                faults,
                monitor.part(0, 0.1));
        tables = all.tables();
        Settings<?> settings = tables.settings();
        data = SurveyData.read(
                tables.survey(),
                settings.with(SharedOptions.COVARIATES, List.of()).with(SharedOptions.CATEGORICAL, List.of()),
                coder,
                monitor.part(0.1, 0.2));
        List<String> columnNames = settings.get(SharedOptions.COVARIATES);
        Columns read = tables.survey()
                .select()
                .covariates(columnNames, settings.get(SharedOptions.CATEGORICAL))
                .read(monitor.part(0.2, 0.4));
        Columns columns = read.take(order(read.covariates(columnNames)));
        for (TermColumns.Covariate covariate : all.covariates()) {
            usable.add(new Usable(
                    covariate,
                    columns.covariates(covariate.columns().stream()
                            .map(TermColumns.Names::survey)
                            .toList())));
            names.add(covariate.term().name());
        }
        inputs.terms.listed.forEach(term -> names.add(term.name()));
        remove(this::inSurvey);
        compareWithCensus(monitor.part(0.4, 1));
    }

    /** The table's rows in the order of {@link #data}. Rows that are alike there are ordered by the candidates. */
    private int[] order(List<Column> columns) {
        int[] runs = new int[data.rowCount()];
        int[] places = places();
        int[] subareas = data.survey.grouping().subareaOfUnit();
        double[] values = data.survey.values();
        double[] weights = data.survey.weights();
        for (int row = 1; row < runs.length; row++) {
            boolean alike = subareas[row] == subareas[row - 1]
                    && places[row] == places[row - 1]
                    && values[row] == values[row - 1]
                    && (weights == null || weights[row] == weights[row - 1]);
            runs[row] = runs[row - 1] + (alike ? 0 : 1);
        }
        List<Column> ordered = columns.stream()
                .map(column -> column instanceof TextColumn text ? text.withOrderedLevels() : column)
                .toList();
        return Ordering.take(data.sourceRows, Ordering.by(runs.length, (a, b) -> {
            int comparison = runs[a] - runs[b];
            for (int c = 0; comparison == 0 && c < ordered.size(); c++) {
                comparison = Double.compare(
                        CandidateValues.code(ordered.get(c), data.sourceRows[a]),
                        CandidateValues.code(ordered.get(c), data.sourceRows[b]));
            }
            return comparison;
        }));
    }

    /** Sets aside those with a fault, and the interactions that need one of them. */
    private void remove(Function<Usable, Optional<Verdict>> fault) {
        for (Usable candidate : usable) {
            Terms.Term term = candidate.covariate().term();
            Stream.concat(Stream.of(term.name()), term.factors().stream())
                    .flatMap(name -> Stream.ofNullable(faults.of(name)))
                    .findFirst()
                    .map(reason -> new Verdict(Verdict.Status.UNUSABLE, reason))
                    .or(() -> candidate.covariate().needs().stream()
                            .filter(setAside::containsKey)
                            .findFirst()
                            .map(Screening::needing))
                    .or(() -> fault.apply(candidate))
                    .ifPresent(verdict -> setAside.put(term.name(), verdict));
        }
        usable.removeIf(candidate -> setAside.containsKey(candidate.name()));
    }

    /** The verdict on an interaction of which a part is set aside. */
    static Verdict needing(String part) {
        return new Verdict(Verdict.Status.UNUSABLE, "It needs " + Words.quote(part) + ", which is set aside.");
    }

    private Optional<Verdict> inSurvey(Usable candidate) {
        for (Column column : candidate.columns()) {
            DoubleSummaryStatistics known = IntStream.range(0, column.size())
                    .filter(row -> !column.isMissing(row))
                    .mapToDouble(row -> CandidateValues.code(column, row))
                    .summaryStatistics();
            long missing = column.size() - known.getCount();
            if (missing > MOST_MISSING * column.size()) {
                return Optional.of(new Verdict(
                        Verdict.Status.MISSING,
                        "Missing in " + Numbers.count(missing) + " of the survey's " + Words.count(column.size(), "row")
                                + "."));
            }
            if (known.getMax() - known.getMin() <= ROUNDING * Math.abs(known.getMax())) {
                return Optional.of(new Verdict(
                        Verdict.Status.CONSTANT, Words.quote(column.name()) + " has one value throughout the survey."));
            }
            if (column instanceof TextColumn text && text.levels().size() > Design.MOST_CATEGORIES) {
                return Optional.of(new Verdict(
                        Verdict.Status.UNUSABLE,
                        "It has " + Numbers.count(text.levels().size()) + " categories; the limit is "
                                + Design.MOST_CATEGORIES + "."));
            }
            if (column instanceof TextColumn && !EbpOptions.hasUnits(tables.settings())) {
                return Optional.of(
                        new Verdict(Verdict.Status.UNUSABLE, "It holds categories, which have no mean in the census."));
            }
        }
        return candidate.columns().isEmpty()
                ? Optional.of(new Verdict(Verdict.Status.CONSTANT, "A part of it has one value throughout the survey."))
                : Optional.empty();
    }

    /** The domain and period of each survey row, as one number. */
    private int[] places() {
        int[] places = data.domains.codes().clone();
        TextColumn periods = data.periods;
        if (periods != null) {
            Arrays.setAll(places, row -> places[row] + data.domains.levels().size() * periods.codes()[row]);
        }
        return places;
    }

    private void compareWithCensus(Monitor monitor) {
        Settings<?> settings = tables.settings();
        Input census = tables.census();
        TextColumn periods = data.periods;
        int domainCount = data.domains.levels().size();
        int placeCount = domainCount * (periods == null ? 1 : periods.levels().size());
        Map<String, List<CensusColumn>> columns = new LinkedHashMap<>();
        for (Usable candidate : usable) {
            List<CensusColumn> own = new ArrayList<>();
            for (TermColumns.Names column : candidate.covariate().columns()) {
                own.add(new CensusColumn(
                        candidate.columns().get(own.size()), census.header().index(column.census()), placeCount));
            }
            columns.put(candidate.name(), own);
        }
        CensusColumn[] all = columns.values().stream().flatMap(List::stream).toArray(CensusColumn[]::new);
        ToIntFunction<RowCursor> domain = finder(data.domains, EbpOptions.censusDomain(settings));
        ToIntFunction<RowCursor> period = periods == null ? row -> 0 : finder(periods, periods.name());
        int count = EbpOptions.inForce(settings, EbpOptions.COUNT)
                .map(census.header()::index)
                .orElse(-1);
        census.forEachRow(monitor, row -> {
            double units = count < 0 ? 1 : row.number(count);
            int area = domain.applyAsInt(row);
            int time = period.applyAsInt(row);
            int place = area < 0 || time < 0 ? -1 : area + domainCount * time;
            for (int c = 0; units > 0 && c < all.length; c++) {
                all[c].add(row, place, units);
            }
        });
        double mostMissing = settings.get(EbpOptions.DROP_INCOMPLETE) ? MOST_MISSING * census.rowCount() : 0;
        int[] places = places();
        remove(candidate -> columns.getOrDefault(candidate.name(), List.of()).stream()
                .flatMap(column ->
                        column
                                .fault(mostMissing, places, data.survey.weights(), EbpOptions.hasUnits(settings))
                                .stream())
                .findFirst());
    }

    /** Gives the survey's code of a census row's key. */
    private ToIntFunction<RowCursor> finder(TextColumn sampled, String name) {
        KeyLookup lookup = new KeyLookup(sampled.levels());
        int column = tables.census().header().index(name);
        return row -> {
            String cell = KeyLookup.cell(row, column);
            return cell == null ? KeyMatch.NONE : lookup.find(cell);
        };
    }
}
