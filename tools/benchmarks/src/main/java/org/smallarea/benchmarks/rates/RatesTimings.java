package org.smallarea.benchmarks.rates;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.smallarea.benchmarks.Timing;

/** A labour force survey of 500,000 persons in 25,000 clusters, and a census of 400,000 cells in 1,000 areas. */
public final class RatesTimings {
    private static final int AREAS = 1_000;
    private static final int PERSONS = 500;
    private static final int CELLS = 400;
    private static final int CLUSTER_SIZE = 20;

    /** With the intercept, the model has 21 terms. */
    private static final String JOB = "rates --survey {} --census {} --domain area --count people --replicates 200"
            + " --covariates age,sex,education,origin,size,rooms,tenure,urban,children,distance";

    private static final String HEADER = "area,age,sex,education,origin,size,rooms,tenure,urban,children,distance,";

    private RatesTimings() {}

    /** The timings. */
    public static List<Timing> all() {
        return List.of(
                timing("rates-500k", " --target unemployed --weight weight"),
                timing("rates-500k-clusters", " --target unemployed --weight weight --cluster cluster"),
                timing("rates-500k-shares", " --target activity --weight weight --breakdown sex --add-counts"));
    }

    private static Timing timing(String name, String flags) {
        return Timing.of(
                name,
                20,
                2048,
                inputs -> Timing.arguments(
                        JOB + flags,
                        inputs.file("labour-survey.csv", RatesTimings::writeSurvey),
                        inputs.file("labour-cells.csv", RatesTimings::writeCensus)));
    }

    private static void writeSurvey(OutputStream out) throws IOException {
        Random random = new Random(1);
        write(out, HEADER + "cluster,weight,unemployed,activity");
        for (int area = 0; area < AREAS; area++) {
            double effect = 0.4 * random.nextGaussian();
            double clusterEffect = 0;
            for (int person = 0; person < PERSONS; person++) {
                clusterEffect = person % CLUSTER_SIZE == 0 ? 0.4 * random.nextGaussian() : clusterEffect;
                int[] x = covariates(area, random);
                double logit = -2
                        + effect
                        + clusterEffect
                        + 0.001 * (x[0] - 45) * (x[0] - 45)
                        + 0.3 * x[1]
                        - 0.25 * x[2]
                        + 0.1 * x[3]
                        - 0.1 * x[5]
                        + 0.2 * x[7];
                boolean unemployed = random.nextDouble() * (1 + Math.exp(-logit)) < 1;
                String other = random.nextInt(120) < x[0] ? "inactive" : "employed";
                write(
                        out,
                        line(area, x) + person / CLUSTER_SIZE + "," + (60 + random.nextInt(8000) / 100.0)
                                + (unemployed ? ",yes,unemployed" : ",no," + other));
            }
        }
    }

    private static void writeCensus(OutputStream out) throws IOException {
        Random random = new Random(2);
        write(out, HEADER + "people");
        for (int cell = 0; cell < AREAS * CELLS; cell++) {
            write(out, line(cell / CELLS, covariates(cell / CELLS, random)) + (1 + random.nextInt(250)));
        }
    }

    private static int[] covariates(int area, Random random) {
        return new int[] {
            15 + area % 7 + random.nextInt(55),
            random.nextInt(2),
            random.nextInt(6),
            random.nextInt(6),
            1 + random.nextInt(7),
            1 + area % 3 + random.nextInt(6),
            random.nextInt(4),
            random.nextInt(10) < area % 10 ? 1 : 0,
            random.nextInt(4),
            random.nextInt(90)
        };
    }

    private static String line(int area, int[] x) {
        return "a" + area + "," + x[0] + (x[1] == 0 ? ",male,e" : ",female,e") + x[2] + ",o" + x[3] + "," + x[4] + ","
                + x[5] + ",t" + x[6] + "," + x[7] + "," + x[8] + "," + x[9] + ",";
    }

    private static void write(OutputStream out, String line) throws IOException {
        out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
