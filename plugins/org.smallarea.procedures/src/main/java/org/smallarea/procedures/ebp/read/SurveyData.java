package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.Plan;
import org.smallarea.estimation.indicator.LineRule;
import org.smallarea.estimation.indicator.Ordering;
import org.smallarea.estimation.indicator.SortedValues;
import org.smallarea.estimation.modelcheck.SampledGroups;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.estimation.sample.Grouping;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.input.Columns;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.Selection;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** The survey as the model needs it: its complete rows, in an order that does not depend on the table's. */
public final class SurveyData {
    /** The way out for a target that is a yes or a no. */
    public static final String USE_RATES = "For a yes-or-no target, use Rates and Shares (rates).";

    public final Input input;
    public final Design design;
    public final Survey survey;

    /** Each row's position in the table, counted from 0. */
    public final int[] sourceRows;

    public final TextColumn domains;
    public final @Nullable TextColumn subareas;
    final @Nullable TextColumn clusters;
    public final @Nullable TextColumn periods;
    public final @Nullable TextColumn unitKeys;

    /** The columns whose values get results within each region. */
    public final List<TextColumn> breakdown;

    /** The survey weight times the household size, as far as the survey has them. */
    public final double[] indicatorWeights;

    /** Each row's own poverty line; null if the survey has no such column. */
    public final double @Nullable [] lines;

    /** The distinct values of a target of categories, in key order; none for a target of amounts. */
    public final List<String> targetValues;

    /** Whether the target and the covariates hold codes for missing values. */
    public final List<Finding> findings;

    /** The number of each sub-area or profile, by its area's code and its own. */
    private final Map<List<Integer>, Integer> subareaNumbers = new HashMap<>();

    private final Columns columns;
    private final Settings<?> settings;

    private SurveyData(
            Input input,
            Columns columns,
            List<Column> covariates,
            double[] values,
            List<String> targetValues,
            Settings<?> settings) {
        this.columns = columns;
        this.settings = settings;
        this.input = input;
        this.targetValues = targetValues;
        sourceRows = columns.sourceRows();
        findings = columns.suspectCodes(settings.get(SharedOptions.TARGET), settings.get(SharedOptions.COVARIATES));
        domains = columns.text(settings.get(SharedOptions.DOMAIN));
        subareas = settings.find(EbpOptions.SUB_AREA).map(columns::text).orElse(null);
        periods = settings.find(EbpOptions.PERIOD).map(columns::text).orElse(null);
        unitKeys = EbpOptions.inForce(settings, EbpOptions.UNIT_KEY)
                .map(columns::text)
                .orElse(null);
        breakdown = settings.get(DomainOptions.BREAKDOWN).stream()
                .map(columns::text)
                .toList();
        lines = present(input, settings, EbpOptions.POVERTY_LINE_COLUMN)
                .map(columns::numbers)
                .orElse(null);
        double[] weights =
                settings.find(EbpOptions.WEIGHT).map(columns::numbers).orElse(null);
        double[] sizes = present(input, settings, EbpOptions.HOUSEHOLD_SIZE)
                .map(columns::numbers)
                .orElse(null);
        indicatorWeights = new double[columns.rowCount()];
        Arrays.setAll(indicatorWeights, row -> (weights == null ? 1 : weights[row]) * (sizes == null ? 1 : sizes[row]));

        design = new Design(covariates, true);
        if (columns.rowCount() <= design.terms().size() + 1) {
            throw new InputException("There are " + Words.count(columns.rowCount(), "complete row") + " in "
                    + input.phrase() + ", too few for "
                    + Words.count(design.terms().size(), "coefficient")
                    + " and two variances. Use fewer covariates, or a larger survey.");
        }
        Resources.ofThisProcess()
                .requireRoomForModel(columns.rowCount(), design.terms().size());
        double[][] matrix = design.matrix(columns.rowCount());
        design.requireIndependent(matrix, "in " + input.phrase());
        clusters = settings.find(EbpOptions.CLUSTER).map(columns::text).orElse(null);
        TextColumn inner = EbpOptions.repeated(settings) ? unitKeys : clusters != null ? clusters : subareas;
        List<String> innerNames = new ArrayList<>();
        Grouping grouping = inner == null ? Grouping.ofAreas(domains.codes()) : twoLevels(inner, innerNames);
        survey = new Survey(
                domains.levels(),
                inner == null ? Collections.nCopies(domains.levels().size(), "") : innerNames,
                grouping,
                matrix,
                values,
                weights,
                EbpOptions.repeated(settings)
                        ? Survey.Inner.PROFILE
                        : clusters != null ? Survey.Inner.CLUSTER : Survey.Inner.SUB_AREA);
    }

    /** Reads the columns that the settings name. */
    public static SurveyData read(Input input, Settings<?> settings, Monitor monitor) {
        return read(input, settings, null, monitor);
    }

    /**
     * Reads a survey whose target may be one of categories.
     *
     * @param coder gives the number of each row's category; null for a target of amounts
     */
    public static SurveyData read(
            Input input, Settings<?> settings, @Nullable Function<TextColumn, double[]> coder, Monitor monitor) {
        List<String> covariates = settings.get(SharedOptions.COVARIATES);
        Selection selection = input.select().covariates(covariates, settings.get(SharedOptions.CATEGORICAL));
        List<String> keys = new ArrayList<>(List.of(settings.get(SharedOptions.DOMAIN)));
        Stream.of(EbpOptions.CLUSTER, EbpOptions.SUB_AREA, EbpOptions.UNIT_KEY, EbpOptions.PERIOD)
                .forEach(option -> EbpOptions.inForce(settings, option).ifPresent(keys::add));
        keys.forEach(selection::text);
        settings.get(DomainOptions.BREAKDOWN).forEach(selection::text);
        String target = settings.get(SharedOptions.TARGET);
        if (coder == null) {
            selection.amounts(target, "is an answer and not an amount. " + USE_RATES);
        } else {
            selection.verbatim(target);
        }
        List<String> numbers = new ArrayList<>();
        for (Option<String> option :
                List.of(EbpOptions.WEIGHT, EbpOptions.HOUSEHOLD_SIZE, EbpOptions.POVERTY_LINE_COLUMN)) {
            present(input, settings, option).ifPresent(column -> {
                selection.numbers(column, value -> value > 0, CensusReader.notPositive(option));
                numbers.add(column);
            });
        }
        Columns columns = selection.read(monitor).withoutIncompleteRows();

        double[] values = coder == null ? columns.numbers(target) : coder.apply(columns.text(target));
        List<IntToDoubleFunction> order = new ArrayList<>();
        keys.forEach(key -> order.add(sortKey(columns.text(key))));
        order.add(row -> values[row]);
        numbers.forEach(name -> order.add(sortKey(NumberColumn.of(name, columns.numbers(name)))));
        columns.covariates(covariates).forEach(column -> order.add(sortKey(column)));
        settings.get(DomainOptions.BREAKDOWN).forEach(key -> order.add(sortKey(columns.text(key))));
        int[] rows = Ordering.by(columns.rowCount(), (a, b) -> {
            int comparison = 0;
            for (int k = 0; comparison == 0 && k < order.size(); k++) {
                comparison = Double.compare(
                        order.get(k).applyAsDouble(a), order.get(k).applyAsDouble(b));
            }
            return comparison;
        });
        Columns ordered = columns.take(rows);
        return new SurveyData(
                input,
                ordered,
                ordered.covariates(covariates),
                Ordering.take(values, rows),
                coder == null ? List.of() : columns.text(target).levels(),
                settings);
    }

    /** The same rows with other covariates. */
    public SurveyData withCovariates(List<Column> covariates) {
        return new SurveyData(input, columns, covariates, survey.values(), targetValues, settings);
    }

    /** The column of an option, if it applies and the survey has it. */
    private static Optional<String> present(Input input, Settings<?> settings, Option<String> option) {
        return EbpOptions.inForce(settings, option).filter(input.header()::has);
    }

    /** What the user should know of columns that the survey lacks, or that the settings do not use. */
    public List<String> notices(Settings<?> settings) {
        List<String> notices = new ArrayList<>();
        if (isYesOrNo()) {
            notices.add("The target " + Words.quote(settings.get(SharedOptions.TARGET))
                    + " has only two values, but this model is for amounts such as income. " + USE_RATES);
        }
        if (design.covariates().isEmpty()) {
            notices.add("The model has no covariates, so it takes nothing from the census but the sizes of the domains."
                    + " Choose some under " + SharedOptions.COVARIATES.label() + ".");
        }
        String size = settings.find(EbpOptions.HOUSEHOLD_SIZE).orElse(null);
        if (size != null
                && !input.header().has(size)
                && EbpOptions.lineRule(settings).source() == LineRule.Source.SURVEY_MEDIAN) {
            notices.add("The survey has no column " + Words.quote(size) + ", so the median behind"
                    + " the poverty line is that of its rows, not of people. Add the column, or give the line.");
        }
        return notices;
    }

    /** Whether a target that was read as amounts has just two values. */
    public boolean isYesOrNo() {
        return targetValues.isEmpty()
                && Arrays.stream(survey.values()).distinct().limit(3).count() == 2;
    }

    /** What the results call a group of the second level. */
    public String innerLevel() {
        return survey.inner().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Some rows as one group, with the weights and lines that their indicators take. */
    public SampledGroups groups(Plan plan, int[] rows) {
        boolean equal = Arrays.stream(indicatorWeights).allMatch(weight -> weight == indicatorWeights[0]);
        return new SampledGroups(plan, List.of(rows), equal ? null : indicatorWeights, lines);
    }

    /** The weighted median of some rows' values. */
    public double median(double[] values, int[] rows) {
        return SortedValues.sorting(Ordering.take(values, rows), Ordering.take(indicatorWeights, rows))
                .quantile(0.5);
    }

    public int rowCount() {
        return sourceRows.length;
    }

    /** The sub-area with this code in an area, or the profile of the unit with this code there; −1 if not sampled. */
    public int subarea(int area, int code) {
        return subareaNumbers.getOrDefault(List.of(area, code), -1);
    }

    private Grouping twoLevels(TextColumn inner, List<String> names) {
        int[] subareaOfRow = new int[inner.size()];
        List<Integer> areas = new ArrayList<>();
        for (int row = 0; row < subareaOfRow.length; row++) {
            int area = domains.codes()[row];
            int code = inner.codes()[row];
            if (subareaNumbers.putIfAbsent(List.of(area, code), areas.size()) == null) {
                areas.add(area);
                names.add(inner.levels().get(code));
            }
            subareaOfRow[row] = areas.size() - 1;
        }
        return Grouping.ofSubareas(
                subareaOfRow, areas.stream().mapToInt(area -> area).toArray());
    }

    private static IntToDoubleFunction sortKey(Column column) {
        return column instanceof TextColumn text ? row -> text.codes()[row] : column::number;
    }
}
