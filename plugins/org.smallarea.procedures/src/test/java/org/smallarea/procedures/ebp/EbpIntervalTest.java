package org.smallarea.procedures.ebp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smallarea.procedures.Tables;
import org.smallarea.procedures.estimates.TransformationKind;
import org.smallarea.procedures.table.Table;

/** The intervals, worked out anew from the replicates by the manual's rule. */
class EbpIntervalTest {
    /** Of 39 errors, the 95% limit is the second largest. */
    private static final Ebp.Result RESULT = Country.run(Country.SETTINGS
            .withTransformation(TransformationKind.LOG)
            .withReplicates(39)
            .withSaveReplicates(true));

    @Test
    void meansAndQuantilesAreSymmetricOnTheModelsScale() {
        assertLimits("mean", Math::log);
        assertLimits("median", Math::log);
    }

    @Test
    void sharesAreSymmetricInTheArcsine() {
        assertLimits("head_count", share -> Math.asin(Math.sqrt(share)));
        assertLimits("gini", share -> Math.asin(Math.sqrt(share)));
    }

    @Test
    void theQuintileShareIsSymmetricInItsLogarithm() {
        assertLimits("quintile_share", Math::log);
    }

    /**
     * With D − 1 = 9 degrees of freedom, the penalty √θ moves the area variance from S/9 to about S/8. An unsampled
     * domain's error is mostly its effect, so it grows by about √(9/8) = 1.06. A sampled one's hardly depends on it.
     */
    @Test
    void theUncertainAreaVarianceWidensAllButInequality() {
        double unsampled = Tables.number(RESULT.estimates(), "d12", "mean", "interval_factor");

        assertThat(unsampled).isBetween(1.04, 1.09);
        assertThat(Tables.number(RESULT.estimates(), "d1", "mean", "interval_factor"))
                .isStrictlyBetween(1.0, unsampled);
        assertThat(Tables.number(RESULT.estimates(), "d12", "gini", "interval_factor"))
                .isEqualTo(1);
    }

    private static void assertLimits(String indicator, DoubleUnaryOperator scale) {
        Table replicates = Country.where(Country.where(RESULT.replicates(), "domain", "d12"), "indicator", indicator);
        double[] errors = IntStream.range(0, replicates.rowCount())
                .mapToDouble(row -> Math.abs(scale.applyAsDouble(
                                replicates.column("estimate").number(row))
                        - scale.applyAsDouble(replicates.column("true_value").number(row))))
                .sorted()
                .toArray();
        ToDoubleFunction<String> cell = column -> Tables.number(RESULT.estimates(), "d12", indicator, column);

        assertThat(scale.applyAsDouble(cell.applyAsDouble("upper"))
                        - scale.applyAsDouble(cell.applyAsDouble("estimate")))
                .isCloseTo(cell.applyAsDouble("interval_factor") * errors[37], within(1e-9));
    }
}
