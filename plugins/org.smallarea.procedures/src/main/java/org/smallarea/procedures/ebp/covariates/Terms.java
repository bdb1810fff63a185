package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.text.Words;

/** What the listed covariates mean, given the columns of the tables. It needs no rows. */
final class Terms {
    /** The list of chosen covariates when none was chosen. */
    static final String NONE_CHOSEN = Design.INTERCEPT;

    private static final Pattern ARITHMETIC = Pattern.compile("[-+*/^(<>=&|]");

    /** The covariates in force, in their order. */
    final List<Term> listed = new ArrayList<>();

    /** Why the tables cannot give a candidate, by its name. Without selection that is refused. */
    final Map<String, String> absent = new HashMap<>();

    private final Settings<?> settings;
    private final Header survey;
    private final Header census;
    private final @Nullable Header areas;
    private final Map<String, String> censusNames = new HashMap<>();
    private final Map<String, Expression> expressions = new HashMap<>();

    /**
     * A covariate as the user wrote it.
     *
     * @param factors itself if it is a column or a formula, and the columns and formulas of an interaction
     */
    record Term(String name, List<String> factors) {
        static Term single(String name) {
            return new Term(name, List.of(name));
        }
    }

    /** Refuses covariates that cannot be read or found, and area covariates that cannot be joined. */
    Terms(Settings<?> settings, Header survey, Header census, @Nullable Header areas) {
        this.settings = settings;
        this.survey = survey;
        this.census = census;
        this.areas = areas;
        List<String> own = settings.get(SharedOptions.COVARIATES);
        List<String> theirs = EbpOptions.censusCovariates(settings);
        for (int c = 0; c < own.size(); c++) {
            pair(own.get(c), theirs.get(c));
        }
        List<String> names = names(settings);
        if (names.isEmpty() && CovariateOptions.selects(settings)) {
            throw new InputException(
                    "There is nothing to choose from. List the candidates under " + SharedOptions.COVARIATES.label()
                            + ", or set " + CovariateOptions.SELECTION.label() + " to none.");
        }
        for (String name : names) {
            Term term = new Term(
                    name,
                    factors(name).stream()
                            .map(factor -> asListed(factor, names))
                            .toList());
            listed.add(term);
            term.factors().forEach(factor -> check(term, factor));
        }
        if (areas != null) {
            AreaKey.of(settings, survey, census, areas);
        }
    }

    /** The covariates as one text, which {@link CovariateOptions#CHOSEN} takes. */
    static String text(List<String> names) {
        return names.isEmpty()
                ? NONE_CHOSEN
                : names.stream()
                        .map(name -> Words.items(name + ",").equals(List.of(name, "")) ? name : "\"" + name + "\"")
                        .collect(Collectors.joining(", "));
    }

    /** The formula behind a factor; null if it is a column. */
    @Nullable
    Expression expression(String factor) {
        return expressions.get(factor);
    }

    /** The columns that a factor is made from. */
    private List<String> columns(String factor) {
        Expression expression = expression(factor);
        return expression == null ? List.of(factor) : expression.columns();
    }

    /** The columns that some covariates are made from, each once. */
    List<String> columns(List<Term> terms) {
        return terms.stream()
                .flatMap(term -> term.factors().stream())
                .flatMap(factor -> columns(factor).stream())
                .distinct()
                .toList();
    }

    String censusName(String column) {
        return censusNames.getOrDefault(column, column);
    }

    /** Whether a column is taken from the area covariates. One that survey and census both have is theirs. */
    boolean isOfAreas(String column) {
        return areas != null && areas.has(column) && !(survey.has(column) && census.has(censusName(column)));
    }

    private static List<String> names(Settings<?> settings) {
        Stream<String> names = settings.find(CovariateOptions.CHOSEN)
                .map(text -> Words.items(text).stream().filter(name -> !name.isEmpty() && !name.equals(NONE_CHOSEN)))
                .orElseGet(() -> Stream.concat(
                        settings.get(SharedOptions.COVARIATES).stream(),
                        settings.get(CovariateOptions.TERMS).stream()));
        return names.distinct().toList();
    }

    /** Learns the census's names from a covariate and its counterpart. */
    private void pair(String own, String theirs) {
        if (own.equals(theirs)) {
            return;
        }
        List<String> names = Expression.names(own);
        if (survey.has(own) || census.has(theirs)) {
            censusNames.put(own, theirs);
        } else if (Expression.replace(own, name -> "x").equals(Expression.replace(theirs, name -> "x"))) {
            List<String> others = Expression.names(theirs);
            IntStream.range(0, names.size()).forEach(n -> censusNames.put(names.get(n), others.get(n)));
        } else {
            throw new InputException("The covariate " + Words.quote(own) + " is no column of the survey, and "
                    + Words.quote(theirs) + " under " + EbpOptions.CENSUS_COVARIATES.label()
                    + " is not the same term with"
                    + " other names. Write both alike.");
        }
    }

    private List<String> factors(String name) {
        if (isColumn(name)) {
            return List.of(name);
        }
        List<String> product = Expression.split(name, '*');
        List<String> factors = product.stream().allMatch(this::isColumn) ? product : Expression.split(name, ':');
        return factors.size() > 1 ? factors : List.of(name);
    }

    /** A factor in the spelling of the covariate that it is, since case does not matter in the names of columns. */
    private static String asListed(String factor, List<String> names) {
        return names.contains(factor)
                ? factor
                : names.stream().filter(factor::equalsIgnoreCase).findFirst().orElse(factor);
    }

    private boolean isColumn(String name) {
        return survey.has(name) || census.has(censusName(name)) || (areas != null && areas.has(name));
    }

    private void check(Term term, String factor) {
        // A mistyped name such as house-size is no formula.
        if (!isColumn(factor)
                && ARITHMETIC.matcher(factor).find()
                && (factor.contains("(") || Expression.names(factor).stream().anyMatch(this::isColumn))) {
            expressions.put(factor, Expression.parse(factor));
        }
        if (!EbpOptions.hasUnits(settings) && (term.factors().size() > 1 || expression(factor) != null)) {
            throw new InputException("With " + EbpOptions.POPULATION_SIZE.label()
                    + " the census holds only means, from which the mean of " + Words.quote(term.name())
                    + " does not follow. Give both tables a column with it, or give a census of units.");
        }
        String target = settings.get(SharedOptions.TARGET);
        for (String column : columns(factor)) {
            if (survey.has(column) && survey.index(column) == survey.index(target)) {
                throw new InputException("The target " + Words.quote(target) + " cannot be part of the covariate "
                        + Words.quote(term.name()) + ". Leave that out.");
            }
            if (!isOfAreas(column)) {
                require(term, column, survey, column);
                require(term, column, census, censusName(column));
            }
        }
    }

    private void require(Term term, String column, Header table, String name) {
        if (!table.has(name) && CovariateOptions.selects(settings) && isColumn(column)) {
            absent.put(term.name(), "There is no column " + Words.quote(name) + " in " + table.phrase() + ".");
        } else if (areas != null && !isColumn(column)) {
            List<ColumnSpec> both = Stream.concat(survey.specs().stream(), areas.specs().stream())
                    .toList();
            new Header(survey.phrase() + " or " + areas.phrase(), both).index(column);
        } else {
            table.index(name);
        }
    }
}
