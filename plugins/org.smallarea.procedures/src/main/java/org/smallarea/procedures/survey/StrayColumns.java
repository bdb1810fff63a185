package org.smallarea.procedures.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.smallarea.estimation.diagnostics.Sample;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Finds the columns among supplied replicate weights that are none, as "wage" is under the pattern w*. */
final class StrayColumns {
    private static final Check CHECK =
            Check.warning("stray_replicate_weights", "Columns that differ from the other replicate weights", 0);

    /** A replicate's sum estimates the population's size. So many median deviations from the median are no chance. */
    private static final double FARTHEST = 15;

    /** Calibrated replicates all have the same sum, so one must also miss it by this share. */
    private static final double LEAST_MISS = 0.5;

    private StrayColumns() {}

    /** Refuses a column that a pattern caught and whose sum gives it away. Any other odd column is a finding. */
    static Finding finding(DataSet data) {
        List<String> names = data.survey.names.replicateWeights;
        boolean multipliers = data.survey.settings.get(SurveyOptions.REPLICATE_MULTIPLIERS);
        double[] sums = new double[names.size()];
        for (int r = 0; r < sums.length; r++) {
            for (int unit : data.observed) {
                sums[r] += data.survey.replicateWeights.get(data.rows[unit], r)
                        * (multipliers ? data.design.weights()[unit] : 1);
            }
        }
        double usual = Sample.of(sums).median();
        double deviation = Sample.of(
                        Arrays.stream(sums).map(sum -> Math.abs(sum - usual)).toArray())
                .median();
        Map<String, Long> stems =
                names.stream().collect(Collectors.groupingBy(StrayColumns::stem, Collectors.counting()));
        long commonest = Collections.max(stems.values());
        List<String> odd = new ArrayList<>();
        for (int r = 0; r < sums.length; r++) {
            String name = names.get(r);
            boolean caught = data.survey.names.isCaught(name);
            boolean oddName = caught && 2 * commonest > names.size() && stems.getOrDefault(stem(name), 0L) < commonest;
            double miss = Math.abs(sums[r] - usual);
            boolean oddSum = miss > LEAST_MISS * usual && miss > FARTHEST * deviation;
            // One large cluster among small ones moves the sums of a jackknife or bootstrap, but not so far.
            boolean absurd = oddSum && (sums[r] > 10 * usual || sums[r] < usual / 10) && sums[r] != 0;
            if (caught && (absurd || (oddName && oddSum))) {
                throw new InputException("Column " + Words.quote(name) + " is no replicate weight: it sums to "
                        + Numbers.readable(sums[r] / usual) + " times as much as the others" + data.where() + ". "
                        + wayOut());
            }
            if (oddName || absurd) {
                odd.add(name);
            }
        }
        return CHECK.of("replicate weights", odd.size())
                .says("Among the replicate weights, " + Words.quoteAll(odd)
                        + " stood out by name or by sum. If that is no replicate weight, the variances are wrong. "
                        + wayOut())
                .lowers(Rows.ALL, "A column among the replicate weights may be none.");
    }

    static String wayOut() {
        return "Narrow the pattern under " + SurveyOptions.REPLICATE_WEIGHTS.label() + ", or list the columns by name.";
    }

    private static String stem(String name) {
        return Words.fold(name).replaceAll("\\d+", "#");
    }
}
