package org.smallarea.procedures.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.smallarea.estimation.regression.Collinearity;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * The terms of a regression: an intercept, each numeric covariate, and one indicator for each category of a
 * categorical covariate but its first in key order.
 */
public final class Design {
    /** The name of the intercept in the coefficients table. */
    public static final String INTERCEPT = "(Intercept)";

    /** The most categories of one covariate. More are a key or a mistyped number, and would take hours to fit. */
    public static final int MOST_CATEGORIES = 500;

    /** Lists of answers are seldom longer. */
    private static final int MOST_CODES = 12;

    private final List<Column> covariates;
    private final List<Term> terms = new ArrayList<>();

    /**
     * One column of the model matrix.
     *
     * @param name as in the coefficients table: {@code age}, or {@code education=tertiary}
     * @param covariate the position of its covariate; -1 for the intercept
     * @param level the code of its category; -1 for the intercept and for a number
     */
    public record Term(String name, int covariate, int level) {}

    /** Without an intercept, the first categorical covariate keeps all its categories. */
    public Design(List<Column> covariates, boolean intercept) {
        this.covariates = List.copyOf(covariates);
        if (intercept) {
            terms.add(new Term(INTERCEPT, -1, -1));
        }
        boolean spansConstant = intercept;
        for (int c = 0; c < covariates.size(); c++) {
            if (covariates.get(c) instanceof TextColumn categories) {
                checkCategories(categories, spansConstant);
                for (int level = spansConstant ? 1 : 0;
                        level < categories.levels().size();
                        level++) {
                    terms.add(new Term(
                            categories.name() + "=" + categories.levels().get(level), c, level));
                }
                spansConstant = true;
            } else {
                terms.add(new Term(covariates.get(c).name(), c, -1));
            }
        }
    }

    /** The covariates from which it was made. */
    public List<Column> covariates() {
        return covariates;
    }

    /** The terms, in the order of the matrix's columns. */
    public List<Term> terms() {
        return Collections.unmodifiableList(terms);
    }

    /** The model matrix X of the first {@code rowCount} rows, as {@code [row][term]}. A missing cell gives NaN. */
    public double[][] matrix(int rowCount) {
        double[][] matrix = new double[rowCount][terms.size()];
        for (int row = 0; row < rowCount; row++) {
            for (int t = 0; t < terms.size(); t++) {
                matrix[row][t] = value(terms.get(t), row);
            }
        }
        return matrix;
    }

    /**
     * Refuses terms whose effects cannot be told apart, and names them.
     *
     * @param matrix the rows of the model matrix that the fit will use
     * @param where where that is so, as in "in the survey table"
     */
    public void requireIndependent(double[][] matrix, String where) {
        int[] dependent = Collinearity.firstDependency(matrix);
        if (dependent.length == 0) {
            return;
        }
        List<String> names = Arrays.stream(dependent)
                .mapToObj(t -> terms.get(t).name())
                .filter(name -> !name.equals(INTERCEPT))
                .toList();
        throw new InputException(
                names.size() == 1
                        ? "Covariate " + Words.quoteAll(names) + " is constant " + where
                                + ", so its effect cannot be estimated. Leave it out."
                        : "Covariates " + Words.quoteAll(names) + " are collinear " + where + ": one follows from the"
                                + " others, so their effects cannot be told apart. Leave one of them out.");
    }

    /** A sentence for the report on the covariates that could be codes: 3 to 12 different whole numbers. */
    public static Optional<String> quantityNotice(List<Column> covariates) {
        List<String> names = covariates.stream()
                .filter(column -> column instanceof NumberColumn numbers && couldBeCodes(numbers.values()))
                .map(Column::name)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("The few whole numbers of " + Words.quoteAll(names)
                        + " were taken as quantities, so that each step from one to the next has the same effect. If they are codes for categories, list the column under "
                        + SharedOptions.CATEGORICAL.label() + ".");
    }

    private static boolean couldBeCodes(double[] values) {
        double[] distinct = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .limit(MOST_CODES + 1)
                .toArray();
        return distinct.length > 2
                && distinct.length <= MOST_CODES
                && 2 * distinct.length <= values.length
                && Arrays.stream(distinct).allMatch(value -> value % 1 == 0);
    }

    private double value(Term term, int row) {
        if (term.covariate() < 0) {
            return 1;
        }
        Column column = covariates.get(term.covariate());
        if (column instanceof TextColumn categories && !column.isMissing(row)) {
            return categories.codes()[row] == term.level() ? 1 : 0;
        }
        return column.number(row);
    }

    private static void checkCategories(TextColumn column, boolean spansConstant) {
        int count = column.levels().size();
        if (count > MOST_CATEGORIES) {
            throw new InputException("Covariate " + Words.quote(column.name()) + " has " + Numbers.count(count)
                    + " categories; the limit is " + MOST_CATEGORIES + ". Merge them, or convert the column to numbers"
                    + " if that is what it holds.");
        }
        if (count == 1 && spansConstant) {
            throw new InputException("Covariate " + Words.quote(column.name()) + " is constant (always "
                    + Words.quoteAll(column.levels()) + "), so its effect cannot be estimated. Leave it out.");
        }
    }
}
