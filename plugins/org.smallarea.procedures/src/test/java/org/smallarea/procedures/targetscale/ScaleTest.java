package org.smallarea.procedures.targetscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.smallarea.estimation.transformation.Family;
import org.smallarea.estimation.transformation.Transformation;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.formula.Formula;

class ScaleTest {
    private static final double[] POSITIVE = {0.05, 0.6, 1, 2.5, 4, 9.5};
    private static final double[] BOTH_SIGNS = {-7, -0.4, 0.3, 1.5, 9.5};

    /** The formulas as tables 5.1 and 5.2 of the guideline print them, for λ = 0.4, n = 10 and the values above. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            LOG;                    log(y)
            GLOG;                   log(y + sqrt(y^2 + 1))
            NEGLOG;                 sign(y) * log(abs(y) + 1)
            RECIPROCAL;             1 - 1/y
            SQRT;                   sqrt(y)
            CUBE_ROOT;              y^(1/3)
            LOG_NEG;                -log(10.5 - y)
            SQRT_NEG;               -sqrt(10.5 - y)
            TUKEY;                  y^0.4
            MOSCHOPOULOS;           (y / (17.65/6))^0.4
            MACKINNON_MAGEE;        asinh(0.4 * y) / 0.4
            JOHNSON;                asinh((y - 1.75) / 0.4)
            SINH_ARCSINH;           sinh(0.4 * asinh(y - 1.75))
            FREEMAN_TUKEY;          sqrt(y) + sqrt(y + 1)
            NEGATIVE_BINOMIAL;      asinh(0.4 * sqrt(y)) / 0.4
            WATTHANACHEEWAKUL;      (sqrt(y) + 1)^0.4 / 0.4 - 1/0.4
            FOLDED;                 (y/10)^0.4 - (1 - y/10)^0.4
            LOGIT;                  log(y/10 / (1 - y/10))
            ARCSIN;                 asin(sqrt(y/10))
            ANSCOMBE;               sqrt(10.5) * asin(sqrt((y + 3/8) / 10.75))
            LAUBSCHER;              sqrt(10) * asin(sqrt(y/10)) + sqrt(11) * asin(sqrt((y + 3/4) / 11.5))
            FREEMAN_TUKEY_BINOMIAL; sqrt(10.5) * (asin(sqrt(y/11)) + asin(sqrt((y + 1) / 11)))
            """)
    void followsTheGuidelinesFormula(TransformationKind kind, String printed) {
        Family family = Scale.of(kind, "", 10, POSITIVE).family();
        Transformation transformation = family.at(0.4, family.shift(POSITIVE));
        Formula formula = Formula.parse(printed, List.of("y"));
        for (double y : POSITIVE) {
            assertThat(transformation.apply(y)).isCloseTo(formula.evaluate(y), within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource(TransformationKind.class)
    void everyMemberHasItsInverseItsDerivativeAndItsScaledForm(TransformationKind kind) {
        for (double[] values : List.of(POSITIVE, Scale.isBounded(kind) ? POSITIVE : BOTH_SIGNS)) {
            Family family = Scale.of(kind, "lambda * y + y^3", 10, values).family();
            Family.Range range = kind == TransformationKind.FORMULA ? new Family.Range(0, 2) : family.wideRange(values);
            for (double share : new double[] {0.05, 0.3, 0.5, 0.8, 1}) {
                double lambda = range.from() + share * (range.to() - range.from());
                Transformation member = family.at(lambda, family.shift(values));
                double[] scaled = new double[values.length];
                family.scaled(values).fill(lambda, scaled);
                double jacobian = Math.exp(
                        Arrays.stream(values).map(member::logDerivative).sum() / values.length);
                for (int i = 0; i < values.length; i++) {
                    double y = values[i];
                    double slope = (member.apply(y + 1e-6) - member.apply(y - 1e-6)) / 2e-6;
                    assertThat(member.inverse(member.apply(y))).isCloseTo(y, within(1e-7));
                    assertThat(Math.exp(member.logDerivative(y))).isCloseTo(slope, within(1e-6 * (1 + slope)));
                    assertThat(scaled[i] - scaled[0])
                            .isCloseTo(
                                    (member.apply(y) - member.apply(values[0])) / jacobian,
                                    within(1e-9 * (1 + Math.abs(scaled[i] - scaled[0]))));
                }
                assertThat(DoubleStream.of(-1 / 0.0, -1e300, -1e4, -30, -1, 0, 1, 30, 1e4, 1e300, 1 / 0.0)
                                .map(t -> member.inverse(t) + 0.0)
                                .toArray())
                        .isSorted()
                        .doesNotContain(Double.NaN);
            }
        }
    }

    @Test
    void aFormulasInverseHoldsFarBeyondTheSampleAndStopsAtTheEdges() {
        double[] incomes = {900, 20_000, 150_000};
        Transformation log = formula("log(y)", incomes);
        for (double t = -30; t < 60; t += 0.0137) {
            assertThat(log.inverse(t) / Math.exp(t)).isCloseTo(1, within(1e-9));
        }
        assertThat(log.inverse(1e4)).isInfinite();
        assertThat(formula("sqrt(y + 70)", incomes).inverse(-1)).isCloseTo(-70, within(1e-9));
        assertThat(formula("1/y", incomes).inverse(-1e-3)).isCloseTo(1000, within(1e-6));
        assertThat(formula("y^2", incomes).inverse(-1)).isZero();
    }

    @Test
    void namesTheValuesThatAFamilyCannotTake() {
        assertThat(Scale.of(TransformationKind.LOGIT, "", 9.5, POSITIVE)
                        .unsuited(POSITIVE)
                        .orElseThrow())
                .contains("1 value (9.5)", "--upper-bound");
        assertThat(unsuited("log(y)")).contains("2 values (such as -7)", "undefined");
        assertThat(unsuited("y^2")).contains("cannot be recovered");
        assertThat(unsuited("1/y")).contains("cannot be recovered");
        assertThat(unsuited("-y^3")).isEmpty();
        assertThatThrownBy(() -> unsuited("lambda")).hasMessageContaining("does not use y");
    }

    private static String unsuited(String text) {
        return Scale.of(TransformationKind.FORMULA, text, 1, BOTH_SIGNS)
                .unsuited(BOTH_SIGNS, 0)
                .orElse("");
    }

    private static Transformation formula(String text, double[] values) {
        return Scale.of(TransformationKind.FORMULA, text, 1, values).family().at(0, 0);
    }
}
