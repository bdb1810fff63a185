package org.smallarea.benchmarks.rates;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;

/**
 * A population of 50 districts with 400 people each, and a survey of 40 of them. Activities follow a multinomial logit
 * whose two effects are correlated, which is not the model that is fitted to several shares.
 */
final class World {
    static final int DISTRICTS = 50;
    static final List<String> ACTIVITIES = List.of("employed", "unemployed", "inactive");

    private static final int SAMPLED = 40;
    private static final int CLUSTERS = 20;
    private static final int CLUSTER_SIZE = 20;

    /** What is true of a world. */
    enum Case {
        MODEL_HOLDS("The model holds"),
        NO_VARIANCE("Districts do not differ"),
        LARGE_VARIANCE("Districts differ much"),
        RARE("A rate of 2%"),
        CLUSTERS("Clusters"),
        INFORMATIVE("Cases are sampled twice as often"),
        BENT("A curve and a district's mean age matter"),
        SEVERAL("Three categories");

        final String title;

        Case(String title) {
            this.title = title;
        }
    }

    final Table census;
    final Table survey;

    /** The people of each district by activity; then those of the whole country. */
    final double[][] counts = new double[DISTRICTS + 1][ACTIVITIES.size()];

    /** The same from the survey's weights. */
    final double[][] direct = new double[DISTRICTS + 1][ACTIVITIES.size()];

    World(Case kind, long seed) {
        Random random = new Random(seed);
        List<ColumnSpec> known =
                List.of(ColumnSpec.text("district"), ColumnSpec.number("age"), ColumnSpec.number("sex"));
        TableBuilder cells = new TableBuilder(Stream.concat(known.stream(), Stream.of(ColumnSpec.number("people")))
                .toList());
        TableBuilder sample = new TableBuilder(Stream.concat(
                        known.stream(),
                        Stream.of(ColumnSpec.text("activity"), ColumnSpec.text("cluster"), ColumnSpec.number("weight")))
                .toList());
        double deviation = kind == Case.NO_VARIANCE ? 0 : kind == Case.LARGE_VARIANCE ? 1.2 : 0.5;
        for (int district = 0; district < DISTRICTS; district++) {
            double meanAge = 0.5 * random.nextGaussian();
            double effect = deviation * random.nextGaussian();
            double inactiveEffect = 0.4 * effect + 0.35 * random.nextGaussian();
            int taken = district < SAMPLED ? 2 + district % 5 : 0;
            int[][] people = new int[7][2];
            for (int cluster = 0; cluster < CLUSTERS; cluster++) {
                double level = (kind == Case.RARE ? -4.3 : -2.1)
                        + effect
                        + (kind == Case.CLUSTERS ? 0.7 * random.nextGaussian() : 0);
                for (int person = 0; person < CLUSTER_SIZE; person++) {
                    int age = (int) Math.max(-3, Math.min(3, Math.rint(meanAge + random.nextGaussian())));
                    int sex = random.nextInt(2);
                    double bend = kind == Case.BENT ? 0.25 * (age * age - 1) + 0.8 * meanAge : 0;
                    double unemployed = Math.exp(level - 0.5 * age + 0.4 * sex + bend);
                    double inactive = kind == Case.SEVERAL ? Math.exp(-1 + 0.7 * age + 0.5 * sex + inactiveEffect) : 0;
                    double draw = random.nextDouble() * (1 + unemployed + inactive);
                    int activity = draw < 1 ? 0 : draw < 1 + unemployed ? 1 : 2;
                    people[age + 3][sex]++;
                    add(counts, district, activity, 1);
                    double chance = taken / (2.0 * CLUSTERS) * (kind == Case.INFORMATIVE && activity == 1 ? 2 : 1);
                    if (kind == Case.CLUSTERS
                            ? cluster < taken && person < CLUSTER_SIZE / 2
                            : random.nextDouble() < chance) {
                        sample.add("d" + district, age, sex, ACTIVITIES.get(activity), "c" + cluster, 1 / chance);
                        add(direct, district, activity, 1 / chance);
                    }
                }
            }
            for (int cell = 0; cell < 14; cell++) {
                cells.add("d" + district, cell / 2 - 3, cell % 2, people[cell / 2][cell % 2]);
            }
        }
        census = cells.build();
        survey = sample.build();
    }

    private static void add(double[][] sums, int district, int activity, double weight) {
        sums[district][activity] += weight;
        sums[DISTRICTS][activity] += weight;
    }
}
