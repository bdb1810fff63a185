package org.smallarea.procedures.formula;

/** A part of a formula, with its value and its derivative by the chain rule. */
sealed interface Term {
    double value(double[] values);

    default double slope(int variable, double[] values) {
        return 0;
    }

    default boolean uses(int variable) {
        return false;
    }

    /** Whether it can only be 0 or 1. */
    default boolean isTruth() {
        return false;
    }

    /** The degree as a polynomial in the variables from index {@code from} on; 2 stands for all that is not linear. */
    default int degree(int from) {
        return 0;
    }

    record Constant(double number) implements Term {
        @Override
        public boolean isTruth() {
            return number == 0 || number == 1;
        }

        @Override
        public double value(double[] values) {
            return number;
        }
    }

    record Variable(int index) implements Term {
        @Override
        public int degree(int from) {
            return index >= from ? 1 : 0;
        }

        @Override
        public double value(double[] values) {
            return values[index];
        }

        @Override
        public double slope(int variable, double[] values) {
            return variable == index ? 1 : 0;
        }

        @Override
        public boolean uses(int variable) {
            return variable == index;
        }
    }

    /** An operation with one operand has a constant as its second. */
    record Applied(Operation operation, Term first, Term second) implements Term {
        @Override
        public double value(double[] values) {
            return operation.value(operand(first, values), operand(second, values));
        }

        @Override
        public double slope(int variable, double[] values) {
            double a = first.value(values);
            double b = second.value(values);
            double inFirst = first.slope(variable, values);
            double inSecond = second.slope(variable, values);
            // An operand that does not move adds nothing, even where the partial derivative is undefined.
            return (inFirst == 0 ? 0 : inFirst * operation.slopeInFirst(a, b))
                    + (inSecond == 0 ? 0 : inSecond * operation.slopeInSecond(a, b));
        }

        @Override
        public boolean uses(int variable) {
            return first.uses(variable) || second.uses(variable);
        }

        @Override
        public boolean isTruth() {
            return switch (operation) {
                case AND, OR -> true;
                case MULTIPLY, MIN, MAX -> first.isTruth() && second.isTruth();
                case SUBTRACT -> first.equals(new Constant(1)) && second.isTruth();
                default -> operation.isComparison();
            };
        }

        @Override
        public int degree(int from) {
            int a = first.degree(from);
            int b = second.degree(from);
            return switch (operation) {
                case ADD, SUBTRACT, NEGATE -> Math.max(a, b);
                case MULTIPLY -> Math.min(2, a + b);
                case DIVIDE -> b == 0 ? a : 2;
                default -> a + b == 0 ? 0 : 2;
            };
        }

        /** Most operands are leaves, which need no virtual call. */
        private static double operand(Term term, double[] values) {
            if (term instanceof Variable variable) {
                return values[variable.index];
            }
            return term instanceof Constant constant ? constant.number : term.value(values);
        }
    }

    /** Only the branch that is taken is evaluated, so the other may be undefined. */
    record Conditional(Term condition, Term whenTrue, Term whenFalse) implements Term {
        @Override
        public boolean isTruth() {
            return whenTrue.isTruth() && whenFalse.isTruth();
        }

        @Override
        public int degree(int from) {
            return condition.degree(from) > 0 ? 2 : Math.max(whenTrue.degree(from), whenFalse.degree(from));
        }

        @Override
        public double value(double[] values) {
            double test = condition.value(values);
            return Double.isNaN(test) ? test : (test != 0 ? whenTrue : whenFalse).value(values);
        }

        @Override
        public double slope(int variable, double[] values) {
            return (condition.value(values) != 0 ? whenTrue : whenFalse).slope(variable, values);
        }

        @Override
        public boolean uses(int variable) {
            return condition.uses(variable) || whenTrue.uses(variable) || whenFalse.uses(variable);
        }
    }
}
