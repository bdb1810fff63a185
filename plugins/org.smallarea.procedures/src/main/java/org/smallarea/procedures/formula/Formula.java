package org.smallarea.procedures.formula;

import java.util.List;

/**
 * A user's formula, such as {@code y * log(y / m)}. Immutable, so any number of threads may share one, and evaluating
 * it allocates nothing. Where the formula is undefined its value is NaN or infinite: callers must check.
 */
public final class Formula {
    /** What a formula may hold, for help texts. */
    public static final String SYNTAX = "A formula may use + - * / ^, brackets, comparisons (1 if true, else 0), "
            + "&& and ||, pi, and the functions abs, sign, sqrt, cbrt, exp, log, log10, sin, cos, tan, asin, acos, "
            + "atan, sinh, cosh, tanh, asinh, min, max and if(condition, then, else).";

    private final String text;
    private final List<String> variables;
    private final Term root;

    private Formula(String text, List<String> variables, Term root) {
        this.text = text;
        this.variables = variables;
        this.root = root;
    }

    /**
     * Reads a formula, or refuses it with an {@link org.smallarea.procedures.InputException}.
     *
     * @param variables the names it may use, in the order in which {@link #evaluate} takes their values
     */
    public static Formula parse(String text, List<String> variables) {
        List<String> names = List.copyOf(variables);
        return new Formula(text.strip(), names, new FormulaReader(text, names).read());
    }

    /** The value at the given values of the variables. In a hot loop, pass an array that the thread reuses. */
    public double evaluate(double... values) {
        return root.value(values);
    }

    /** The exact partial derivative in the variable at index {@code variable}. At a kink it is one side's. */
    public double derivative(int variable, double... values) {
        return root.slope(variable, values);
    }

    /** Whether the variable appears in the formula. */
    public boolean uses(String variable) {
        return root.uses(variables.indexOf(variable));
    }

    /** Whether its value can only be 0 or 1, as that of a comparison. */
    public boolean isTruth() {
        return root.isTruth();
    }

    /** Whether it is a constant plus multiples of the variables from index {@code from} on. Earlier ones count as constants. */
    public boolean isLinear(int from) {
        return root.degree(from) <= 1;
    }

    /** The numerator and the denominator, if its last operation is a division; otherwise nothing. */
    public List<Formula> asQuotient() {
        return root instanceof Term.Applied last && last.operation() == Operation.DIVIDE
                ? List.of(new Formula(text, variables, last.first()), new Formula(text, variables, last.second()))
                : List.of();
    }

    /** The formula as the user typed it. */
    public String text() {
        return text;
    }
}
