package org.smallarea.procedures.fayherriot.areas;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.smallarea.estimation.fayherriot.CovariateErrors;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.options.FayHerriotOptions;
import org.smallarea.procedures.input.Design;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.text.Words;

/** A column that holds the error variance of a covariate, or the error covariance of two. */
public record ErrorColumn(String first, String second, String column) {
    boolean isVariance() {
        return first.equals(second);
    }

    /** The entries of the setting, which look like {@code a=column} and {@code a*b=column}; none if it has no effect. */
    static List<ErrorColumn> of(Settings<?> settings) {
        if (!FayHerriotOptions.COVARIATE_ERRORS.appliesTo(settings)) {
            return List.of();
        }
        List<String> covariates = settings.get(FayHerriotOptions.COVARIATES);
        Map<Set<String>, ErrorColumn> columns = new LinkedHashMap<>();
        for (String entry : settings.get(FayHerriotOptions.COVARIATE_ERRORS)) {
            ErrorColumn column = parse(entry, covariates);
            if (columns.put(new HashSet<>(List.of(column.first, column.second)), column) != null) {
                throw refusal(entry, "repeats an earlier one. Remove one of them.");
            }
        }
        for (ErrorColumn column : columns.values()) {
            if (!columns.containsKey(Set.of(column.first)) || !columns.containsKey(Set.of(column.second))) {
                throw refusal(column.first + "*" + column.second, "needs the variances of both covariates. Add them.");
            }
        }
        return List.copyOf(columns.values());
    }

    /** The errors of the terms of a design. Refuses gaps, and entries that are no covariance matrix. */
    public static CovariateErrors read(Areas areas, Design design) {
        List<ErrorColumn> columns = areas.names().errors;
        List<String> covariates = areas.covariates().stream().map(Column::name).toList();
        List<String> noisy = columns.stream()
                .filter(ErrorColumn::isVariance)
                .map(ErrorColumn::first)
                .toList();
        double[][][] covariances = new double[noisy.size()][noisy.size()][areas.size()];
        for (ErrorColumn entry : columns) {
            double[] values = areas.numbers(entry.column);
            int[] missing = areas.cells(cell -> Double.isNaN(values[cell]));
            if (missing.length > 0) {
                throw new InputException("Column " + Words.quote(entry.column) + " is empty for "
                        + areas.describe(missing) + ". Fill it in, with 0 where the covariate is exact.");
            }
            covariances[noisy.indexOf(entry.first)][noisy.indexOf(entry.second)] = values;
            covariances[noisy.indexOf(entry.second)][noisy.indexOf(entry.first)] = values;
        }
        CovariateErrors errors = new CovariateErrors(
                noisy.stream()
                        .mapToInt(name -> term(design, covariates.indexOf(name), name))
                        .toArray(),
                covariances);
        int[] invalid = areas.cells(cell -> !errors.isValid(cell));
        if (invalid.length > 0) {
            throw new InputException(
                    "The error covariances are too large for the error variances in " + areas.describe(invalid)
                            + ". Check the columns under " + FayHerriotOptions.COVARIATE_ERRORS.label() + ".");
        }
        return errors;
    }

    private static int term(Design design, int covariate, String name) {
        return IntStream.range(0, design.terms().size())
                .filter(term -> design.terms().get(term).covariate() == covariate
                        && design.terms().get(term).level() < 0)
                .findFirst()
                .orElseThrow(() -> refusal(name, "is about categories, which have no error variance. Remove it."));
    }

    /** Names may hold = and * themselves, so the entry is matched against the covariates and not split. */
    private static ErrorColumn parse(String entry, List<String> covariates) {
        for (int sign = entry.indexOf('='); sign >= 0; sign = entry.indexOf('=', sign + 1)) {
            String left = entry.substring(0, sign).strip();
            String column = entry.substring(sign + 1).strip();
            if (covariates.contains(left)) {
                return new ErrorColumn(left, left, column);
            }
            for (int star = left.indexOf('*'); star >= 0; star = left.indexOf('*', star + 1)) {
                ErrorColumn pair = new ErrorColumn(
                        left.substring(0, star).strip(),
                        left.substring(star + 1).strip(),
                        column);
                if (covariates.contains(pair.first) && covariates.contains(pair.second)) {
                    return pair;
                }
            }
        }
        throw refusal(entry, "does not name a covariate and a column. Write it as covariate=variance_column.");
    }

    private static InputException refusal(String entry, String complaint) {
        return new InputException("The entry " + Words.quote(entry) + " of "
                + FayHerriotOptions.COVARIATE_ERRORS.label() + " " + complaint);
    }
}
