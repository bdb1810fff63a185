package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.parallel.Monitor;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.ebp.read.UnitTables;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.input.ComputedColumn;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Words;

/** Gives survey and census a column for each of some covariates. Their cells are computed as the rows go by. */
final class TermColumns {
    private final Terms terms;
    private final Settings<?> settings;
    private final Faults faults;
    private Input survey;
    private Input census;

    /** Where each column and factor stands in the two tables. */
    private final Map<String, Names> names = new HashMap<>();

    /** The categories of the factors that have some, as far as the survey was read for them. */
    private final Map<String, List<String>> categories = new HashMap<>();

    private final Map<String, Covariate> covariates = new LinkedHashMap<>();

    private final List<FormulaColumn> formulaColumns = new ArrayList<>();

    /** A column's names in the two tables. */
    record Names(String survey, String census) {}

    /**
     * A covariate with its columns, of which only an interaction has several.
     *
     * @param needs the covariates without which its columns would depend on the order of the categories
     */
    record Covariate(Terms.Term term, List<Names> columns, List<String> needs) {}

    TermColumns(UnitInputs inputs, List<Terms.Term> wanted, @Nullable AreaTable areas, Faults faults, Monitor monitor) {
        this.terms = inputs.terms;
        this.settings = inputs.settings;
        this.survey = inputs.survey;
        this.census = inputs.census;
        this.faults = faults;
        List<String> factors = wanted.stream()
                .flatMap(term -> term.factors().stream())
                .distinct()
                .toList();
        List<String> columns = terms.columns(wanted);
        columns.forEach(column -> names.put(column, new Names(column, terms.censusName(column))));
        if (areas != null) {
            List<String> joined = columns.stream().filter(terms::isOfAreas).toList();
            add(
                    joined,
                    areas.join(survey, AreaKey::survey, joined, false),
                    areas.join(census, AreaKey::census, joined, !settings.get(EbpOptions.DROP_INCOMPLETE)));
        }
        List<String> formulas = factors.stream()
                .filter(factor -> terms.expression(factor) != null)
                .toList();
        add(formulas, formulas(survey, formulas, Names::survey), formulas(census, formulas, Names::census));
        findCategories(
                wanted.stream()
                        .filter(term -> term.factors().size() > 1 || settings.get(CovariateOptions.MERGE_BELOW) > 0)
                        .flatMap(term -> term.factors().stream())
                        .filter(factor -> terms.expression(factor) == null)
                        .distinct()
                        .toList(),
                monitor);
        List<ComputedColumn> inSurvey = new ArrayList<>();
        List<ComputedColumn> inCensus = new ArrayList<>();
        for (Terms.Term term : wanted) {
            if (term.factors().size() == 1) {
                addSingle(term.name());
            } else {
                addInteraction(term, inSurvey, inCensus);
            }
        }
        survey = survey.with(inSurvey);
        census = census.with(inCensus);
    }

    /** The covariates in their order. One that an interaction needs stands before it. */
    List<Covariate> covariates() {
        return List.copyOf(covariates.values());
    }

    /** The tables, with settings that name all these columns as the covariates. */
    UnitTables tables() {
        List<Names> all = covariates.values().stream()
                .flatMap(covariate -> covariate.columns().stream())
                .toList();
        List<String> inSurvey = all.stream().map(Names::survey).toList();
        List<String> inCensus = all.stream().map(Names::census).toList();
        List<String> codes = new ArrayList<>();
        for (String name : settings.get(SharedOptions.CATEGORICAL)) {
            if (covariates.containsKey(name)) {
                codes.add(names(name).survey());
            } else if (settings.find(CovariateOptions.CHOSEN).isEmpty()
                    && !terms.columns(terms.listed).contains(name)) {
                // The reader refuses it as no covariate.
                codes.add(name);
            }
        }
        // The reader must not take merged codes, such as 1, 2 and "other", for mistyped numbers.
        categories.keySet().stream()
                .filter(covariates::containsKey)
                .forEach(name -> codes.add(names(name).survey()));
        return UnitTables.of(
                survey,
                census,
                settings.with(SharedOptions.COVARIATES, inSurvey)
                        .with(EbpOptions.CENSUS_COVARIATES, inCensus)
                        .with(
                                SharedOptions.CATEGORICAL,
                                codes.stream().distinct().toList()));
    }

    /** Once the tables are read, the findings on columns that only formulas use. The readers look at the covariates. */
    List<Finding> findings() {
        Set<String> watched = covariates.values().stream()
                .flatMap(covariate -> covariate.columns().stream())
                .flatMap(column -> Stream.of(column.survey(), column.census()))
                .map(Words::fold)
                .collect(Collectors.toSet());
        Map<String, Finding> findings = new LinkedHashMap<>();
        for (FormulaColumn formula : formulaColumns) {
            formula.suspects().forEach((column, codes) -> {
                if (codes.any() && !watched.contains(Words.fold(column))) {
                    Finding finding = codes.finding(Rows.ALL);
                    findings.put(finding.message(), finding);
                }
            });
        }
        return List.copyOf(findings.values());
    }

    private Names names(String factor) {
        return Objects.requireNonNull(names.get(factor));
    }

    private void add(List<String> factors, List<ComputedColumn> inSurvey, List<ComputedColumn> inCensus) {
        for (int f = 0; f < factors.size(); f++) {
            names.put(
                    factors.get(f),
                    new Names(
                            inSurvey.get(f).spec().name(),
                            inCensus.get(f).spec().name()));
        }
        survey = survey.with(inSurvey);
        census = census.with(inCensus);
    }

    private List<ComputedColumn> formulas(Input input, List<String> factors, Function<Names, String> name) {
        List<ComputedColumn> computed = new ArrayList<>();
        for (String factor : factors) {
            Expression expression = Objects.requireNonNull(terms.expression(factor));
            List<String> own =
                    expression.columns().stream().map(this::names).map(name).toList();
            formulaColumns.add(new FormulaColumn(input, factor, expression.formula(), own, faults));
            computed.add(formulaColumns.get(formulaColumns.size() - 1));
        }
        return computed;
    }

    /** Reads some columns of the survey to learn their categories, and merges the rare ones if that is asked for. */
    private void findCategories(List<String> factors, Monitor monitor) {
        if (factors.isEmpty()) {
            return;
        }
        List<String> own =
                factors.stream().map(factor -> names(factor).survey()).toList();
        List<String> codes = factors.stream()
                .filter(settings.get(SharedOptions.CATEGORICAL)::contains)
                .map(factor -> names(factor).survey())
                .toList();
        int target = survey.header().index(settings.get(SharedOptions.TARGET));
        BitSet used = new BitSet();
        int[] rows = {0};
        List<Column> columns = survey.select()
                .covariates(own, codes)
                .read(monitor, row -> used.set(rows[0]++, KeyLookup.cell(row, target) != null))
                .covariates(own);
        int fewest = settings.get(CovariateOptions.MERGE_BELOW);
        List<ComputedColumn> inSurvey = new ArrayList<>();
        List<ComputedColumn> inCensus = new ArrayList<>();
        for (int f = 0; f < factors.size(); f++) {
            String factor = factors.get(f);
            if (!(columns.get(f) instanceof TextColumn sampled)
                    || sampled.levels().isEmpty()) {
                continue;
            }
            if (fewest == 0) {
                categories.put(factor, sampled.take(used.stream().toArray()).levels());
                continue;
            }
            Merger merger = new Merger(factor, sampled, used, fewest);
            categories.put(factor, merger.merged());
            Names before = names(factor);
            ComputedColumn counted = merger.inCensus(census, before.census(), survey, before.survey(), faults);
            inCensus.add(counted);
            String name = before.survey();
            if (merger.changesSurvey()) {
                inSurvey.add(merger.inSurvey(survey, name));
                name = inSurvey.get(inSurvey.size() - 1).spec().name();
            }
            names.put(factor, new Names(name, counted.spec().name()));
        }
        survey = survey.with(inSurvey);
        census = census.with(inCensus);
    }

    private void addSingle(String factor) {
        covariates.putIfAbsent(factor, new Covariate(Terms.Term.single(factor), List.of(names(factor)), List.of()));
    }

    /** A column for each combination of categories but the first ones, whose effects the factors themselves hold. */
    private void addInteraction(Terms.Term term, List<ComputedColumn> inSurvey, List<ComputedColumn> inCensus) {
        List<String> factors = term.factors();
        boolean categorical = factors.stream().anyMatch(categories::containsKey);
        if (categorical && factors.size() > 2) {
            throw new InputException("The interaction " + Words.quote(term.name())
                    + " has categories, so it may have only two" + " parts. Use pairs, or make one column of several.");
        }
        List<String> needs = categorical ? factors : List.of();
        needs.forEach(this::addSingle);
        List<List<Integer>> combinations = List.of(List.of());
        for (String factor : factors) {
            List<String> levels = categories.get(factor);
            List<Integer> own = levels == null
                    ? List.of(KeyMatch.NONE)
                    : IntStream.range(1, levels.size()).boxed().toList();
            if ((long) combinations.size() * own.size() > Design.MOST_CATEGORIES) {
                faults.add(
                        term.name(),
                        () -> "The interaction " + Words.quote(term.name()) + " has more than " + Design.MOST_CATEGORIES
                                + " combinations of categories. Merge them, or leave it out.");
                combinations = List.of();
            }
            combinations = combinations.stream()
                    .flatMap(start -> own.stream()
                            .map(level -> Stream.concat(start.stream(), Stream.of(level))
                                    .toList()))
                    .toList();
        }
        List<Names> columns = new ArrayList<>();
        for (List<Integer> levels : combinations) {
            String name = categorical ? productName(factors, levels) : term.name();
            inSurvey.add(product(survey, name, factors, levels, Names::survey));
            inCensus.add(product(census, name, factors, levels, Names::census));
            columns.add(new Names(
                    inSurvey.get(inSurvey.size() - 1).spec().name(),
                    inCensus.get(inCensus.size() - 1).spec().name()));
        }
        covariates.put(term.name(), new Covariate(term, columns, needs));
    }

    private String productName(List<String> factors, List<Integer> levels) {
        List<String> parts = new ArrayList<>();
        for (String factor : factors) {
            List<String> own = categories.get(factor);
            parts.add(own == null ? factor : factor + "=" + own.get(levels.get(parts.size())));
        }
        return String.join(":", parts);
    }

    private ProductColumn product(
            Input input, String name, List<String> factors, List<Integer> levels, Function<Names, String> own) {
        List<ProductColumn.Factor> parts = new ArrayList<>();
        for (String factor : factors) {
            List<String> known = categories.get(factor);
            parts.add(new ProductColumn.Factor(
                    input.header().index(own.apply(names(factor))),
                    known == null ? null : new KeyLookup(known),
                    levels.get(parts.size())));
        }
        return new ProductColumn(ColumnSpec.number(input.header().unusedName(name, "computed")), input, parts);
    }
}
