package org.smallarea.procedures.ebp.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.formula.Formula;
import org.smallarea.procedures.results.Kind;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * An indicator that the user writes as a formula of summaries over units, such as {@code mean(y / mean(y) * log(y /
 * mean(y)))}. The summaries are taken out from the innermost on and computed in that order; each then stands as a
 * variable in what encloses it.
 */
public final class CustomIndicator implements ToDoubleFunction<Population> {
    public static final String SYNTAX =
            "Inside mean(), sum(), largest() and smallest(), y is a unit's value and z its poverty"
                    + " line; quantile(p) is a quantile of y.";

    private static final int MOST_INDICATORS = 100;
    private static final int MOST_SUMMARIES = 50;
    private static final int MOST_CHARACTERS = 20_000;
    private static final Pattern DEFINITION = Pattern.compile("\\s*(\\p{L}[\\p{L}\\d_]*)\\s*=(?!=)(.*)");
    private static final Pattern CALL =
            Pattern.compile("(?<![\\w.])(mean|sum|largest|smallest|quantile)\\s*\\(", Pattern.CASE_INSENSITIVE);

    private final String name;
    private final List<String> variables = new ArrayList<>(List.of("y", "z"));
    private final List<Summary> summaries = new ArrayList<>();
    private final Formula result;

    private enum Reduction {
        MEAN,
        SUM,
        LARGEST,
        SMALLEST,
        QUANTILE
    }

    private record Summary(Reduction reduction, Formula argument) {}

    private CustomIndicator(String name, String text) {
        this.name = name;
        String rest = text;
        Map<String, String> known = new HashMap<>();
        for (int[] call = lastCall(rest); call.length > 0; call = lastCall(rest)) {
            String source = rest;
            int[] found = call;
            String variable =
                    known.computeIfAbsent(source.substring(call[0], call[2] + 1), whole -> add(source, found));
            rest = rest.substring(0, call[0]) + " " + variable + " " + rest.substring(call[2] + 1);
        }
        result = Formula.parse(rest, List.copyOf(variables));
        if (result.uses("y") || summaries.isEmpty()) {
            throw new InputException("A domain needs one number, so y must stand inside a summary. " + SYNTAX);
        }
    }

    /** Reads definitions {@code name = formula} that are separated by semicolons or lines. */
    public static List<CustomIndicator> parseAll(String text) {
        List<String> lines = Stream.of(text.split("[;\\r\\n]"))
                .filter(line -> !line.isBlank())
                .toList();
        if (text.length() > MOST_CHARACTERS || lines.size() > MOST_INDICATORS) {
            throw new InputException("The setting " + EbpOptions.CUSTOM_INDICATORS.label() + " may hold at most "
                    + MOST_INDICATORS + " formulas in " + Numbers.count(MOST_CHARACTERS) + " characters. Shorten it.");
        }
        Set<String> taken =
                Stream.of(Indicator.values()).map(Indicator::id).collect(Collectors.toCollection(HashSet::new));
        List<CustomIndicator> indicators = new ArrayList<>();
        for (String line : lines) {
            Matcher definition = DEFINITION.matcher(line);
            String prefix = "Your indicator " + Words.quote(line.strip()) + " cannot be used. ";
            if (!definition.matches()) {
                throw new InputException(prefix + "Write a name, = and a formula, as in top = largest(y).");
            }
            if (!taken.add(definition.group(1))) {
                throw new InputException(prefix + "Another indicator has that name: choose a new one.");
            }
            try {
                indicators.add(new CustomIndicator(definition.group(1), definition.group(2)));
            } catch (InputException e) {
                throw new InputException(prefix + e.getMessage(), e);
            }
        }
        return indicators;
    }

    public String name() {
        return name;
    }

    /** What the formula measures. Only what is linear in means, or in sums, of the units' own values adds up. */
    public Kind kind() {
        if (isLinearIn(result, Reduction.MEAN)) {
            return meanOrShare(result, 1);
        }
        if (isLinearIn(result, Reduction.SUM) && at(result, 0) == 0) {
            return Kind.TOTAL;
        }
        List<Formula> quotient = result.asQuotient();
        if (!quotient.isEmpty() && !used(quotient.get(1)).isEmpty()) {
            Formula above = quotient.get(0);
            Formula below = quotient.get(1);
            boolean byCount = quotient.stream().allMatch(part -> isLinearIn(part, Reduction.SUM) && at(part, 0) == 0)
                    && used(below).stream()
                            .noneMatch(count -> variables.stream().anyMatch(count.argument()::uses));
            if (!byCount) {
                return Kind.RATIO;
            }
            boolean byUnits =
                    used(below).size() == 1 && used(below).get(0).argument().isTruth();
            return byUnits ? meanOrShare(above, at(below, 1)) : Kind.MEAN;
        }
        boolean oneValue = used(result).size() == 1
                && result.isLinear(2)
                && used(result).get(0).reduction().compareTo(Reduction.LARGEST) >= 0;
        return oneValue ? Kind.QUANTILE : Kind.OTHER;
    }

    /** A share is the mean of one condition, or 1 minus that. */
    private Kind meanOrShare(Formula formula, double divisor) {
        double none = at(formula, 0) / divisor;
        double all = at(formula, 1) / divisor;
        return used(formula).size() == 1
                        && used(formula).get(0).argument().isTruth()
                        && none + all == 1
                        && none * all == 0
                ? Kind.SHARE
                : Kind.MEAN;
    }

    private boolean isLinearIn(Formula formula, Reduction reduction) {
        return formula.isLinear(2)
                && used(formula).stream()
                        .allMatch(summary -> summary.reduction() == reduction
                                && used(summary.argument()).isEmpty());
    }

    private List<Summary> used(Formula formula) {
        return IntStream.range(0, summaries.size())
                .filter(s -> formula.uses(variables.get(2 + s)))
                .mapToObj(summaries::get)
                .toList();
    }

    /** The value of a formula if all summaries have this value, at a poverty line that is neither 0 nor 1. */
    private double at(Formula formula, double summary) {
        double[] values = new double[variables.size()];
        Arrays.fill(values, summary);
        values[1] = Math.PI;
        return formula.evaluate(values);
    }

    public boolean usesLine() {
        return result.uses("z")
                || summaries.stream().anyMatch(summary -> summary.argument().uses("z"));
    }

    /** Whether z stands where no unit is at hand, which needs one line for all. */
    public boolean needsCommonLine() {
        return result.uses("z")
                || summaries.stream()
                        .anyMatch(summary -> summary.reduction() == Reduction.QUANTILE
                                && summary.argument().uses("z"));
    }

    @Override
    public double applyAsDouble(Population population) {
        double[] values = new double[variables.size()];
        values[1] = population.line(0);
        for (int s = 0; s < summaries.size(); s++) {
            values[2 + s] = summarise(summaries.get(s), population, values);
            if (!Double.isFinite(values[2 + s])) {
                return Double.NaN;
            }
        }
        return result.evaluate(values);
    }

    private static double summarise(Summary summary, Population population, double[] values) {
        Reduction reduction = summary.reduction();
        if (reduction == Reduction.QUANTILE) {
            double probability = summary.argument().evaluate(values);
            return probability >= 0 && probability <= 1 ? population.quantile(probability) : Double.NaN;
        }
        double sum = 0;
        double weight = 0;
        double extreme = Double.NEGATIVE_INFINITY;
        for (int unit = 0; unit < population.size(); unit++) {
            values[0] = population.value(unit);
            values[1] = population.line(unit);
            double term = summary.argument().evaluate(values);
            if (population.isBeyondTheUnits(unit)
                    && (reduction.compareTo(Reduction.LARGEST) >= 0 || !Double.isFinite(term))) {
                continue;
            }
            sum += population.weight(unit) * term;
            weight += population.weight(unit);
            extreme = Math.max(extreme, reduction == Reduction.SMALLEST ? -term : term);
        }
        return switch (reduction) {
            case MEAN -> sum / weight;
            case SUM -> sum;
            case SMALLEST -> -extreme;
            default -> extreme;
        };
    }

    private String add(String text, int[] call) {
        if (summaries.size() == MOST_SUMMARIES) {
            throw new InputException("It has more than " + MOST_SUMMARIES + " summaries. Simplify it.");
        }
        Reduction reduction =
                Reduction.valueOf(text.substring(call[0], call[1]).strip().toUpperCase(Locale.ROOT));
        Formula argument = Formula.parse(text.substring(call[1] + 1, call[2]), List.copyOf(variables));
        if (reduction == Reduction.QUANTILE) {
            boolean constant = variables.stream().noneMatch(argument::uses);
            double probability = constant ? argument.evaluate(new double[variables.size()]) : 0;
            if (argument.uses("y") || !(probability >= 0 && probability <= 1)) {
                throw new InputException("quantile() takes a probability between 0 and 1, as in quantile(0.95).");
            }
        }
        summaries.add(new Summary(reduction, argument));
        variables.add("summary" + summaries.size());
        return variables.get(variables.size() - 1);
    }

    /** The last call holds no other. Its start, its opening and its closing bracket; empty if there is none. */
    private static int[] lastCall(String text) {
        int[] call = new int[0];
        for (Matcher matcher = CALL.matcher(text); matcher.find(); ) {
            call = new int[] {matcher.start(), matcher.end() - 1, matcher.end() - 1};
        }
        for (int depth = call.length == 0 ? 0 : 1; depth > 0; ) {
            if (++call[2] == text.length()) {
                throw new InputException("A bracket is not closed. Add the missing ).");
            }
            depth += text.charAt(call[2]) == '(' ? 1 : text.charAt(call[2]) == ')' ? -1 : 0;
        }
        return call;
    }
}
