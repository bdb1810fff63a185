package org.smallarea.benchmarks.unit;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.smallarea.benchmarks.Inputs;
import org.smallarea.benchmarks.Timing;

/** The emdi paper's example, and its census repeated to the size of a country. */
public final class EbpTimings {
    private static final String JOB = "ebp --survey {} --census {} --target eqIncome --domain district --covariates"
            + " gender,eqsize,cash,self_empl,unempl_ben,age_ben,surv_ben,sick_ben,dis_ben,rent,fam_allow,house_allow,"
            + "cap_inv,tax_adj --transformation box-cox --poverty-line 10885.33 --replicates 50";

    private static final String TEN_INDICATORS = " --simulations 50";
    private static final String ADAPTIVE = " --model adaptive";
    private static final String AVERAGES = " --indicators mean,head_count,poverty_gap";

    private EbpTimings() {}

    /** The timings. */
    public static List<Timing> all() {
        return List.of(
                timing("ebp-paper", 0.4, 384, 1, TEN_INDICATORS),
                timing("ebp-paper-adaptive", Double.NaN, 384, 1, ADAPTIVE).atMostTimes(3, "ebp-paper"),
                timing("ebp-1m", 6, 1024, 40, TEN_INDICATORS),
                timing("ebp-1m-adaptive", Double.NaN, 1024, 40, ADAPTIVE).atMostTimes(3, "ebp-1m"),
                timing("ebp-1m-averages", Double.NaN, 1024, 40, AVERAGES),
                timing("ebp-1m-averages-adaptive", Double.NaN, 1024, 40, AVERAGES + ADAPTIVE)
                        .atMostTimes(3, "ebp-1m-averages"),
                timing("ebp-10m-averages", 15, 1024, 400, AVERAGES).atMostTimes(11, "ebp-1m-averages"));
    }

    private static Timing timing(String name, double loops, int heap, int copies, String flags) {
        return Timing.of(
                name,
                loops,
                heap,
                inputs -> Timing.arguments(JOB + flags, inputs.shared("data/eusilcA_smp.csv"), census(inputs, copies)));
    }

    private static Path census(Inputs inputs, int copies) {
        Path original = inputs.shared("data/eusilcA_pop.csv");
        return copies == 1
                ? original
                : inputs.file("census-times-" + copies + ".csv", out -> {
                    String text = Files.readString(original);
                    int firstRow = text.indexOf('\n') + 1;
                    out.write(text.substring(0, firstRow).getBytes(StandardCharsets.UTF_8));
                    byte[] rows = text.substring(firstRow).getBytes(StandardCharsets.UTF_8);
                    for (int copy = 0; copy < copies; copy++) {
                        out.write(rows);
                    }
                });
    }
}
