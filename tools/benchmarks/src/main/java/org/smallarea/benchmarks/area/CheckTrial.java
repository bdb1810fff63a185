package org.smallarea.benchmarks.area;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.table.Column;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableBuilder;
import org.smallarea.procedures.table.TableSource;

/**
 * How often the checks of one model lower a row in one world, and whether they pick the rows whose intervals miss.
 *
 * @param inputs gives the tables for a seed; that of the areas has the true values, in the order of the estimates
 */
record CheckTrial(
        String world, String method, LongFunction<Map<String, TableSource>> inputs, FayHerriotSettings settings) {
    /** No CV is this large, so that only the checks lower a row. */
    private static final double ANY_CV = 5;

    /** First the models that hold, and then those that do not. */
    static List<CheckTrial> all() {
        FayHerriotSettings plain = AreaStudies.PLAIN;
        FayHerriotSettings adaptive = AreaStudies.ADAPTIVE;
        return List.of(
                of(World.NORMAL, "reml", plain),
                of(World.FEW_AREAS, "reml", plain),
                of(World.FEW_AREAS, "amrl-yl", plain.withMethod(VarianceMethod.AMRL_YL)),
                of(World.LOG_NORMAL, "log", AreaStudies.LOG),
                of(World.ARCSINE, "arcsin", AreaStudies.ARCSIN),
                of(World.LOGIT, "logit", AreaStudies.LOGIT),
                of(1, 10, 0.6, Effects.SPATIAL),
                of(6, 7, 0, Effects.TEMPORAL),
                of(World.INCOMES, "adaptive", adaptive),
                of(World.COUNTS, "adaptive", adaptive),
                of(World.RARE, "adaptive", adaptive),
                of(
                        World.NOISY_VARIANCES,
                        "adaptive, identity",
                        adaptive.withTransformation(AreaTransformation.IDENTITY)),
                of(World.FAINT_EFFECTS, "adaptive, identity", adaptive.withTransformation(AreaTransformation.IDENTITY)),
                of(World.INCOMES, "reml", plain),
                of(World.COUNTS, "reml", plain),
                of(World.RARE, "arcsin", AreaStudies.ARCSIN),
                of(World.OUTLIERS, "reml", plain),
                of(World.UNEQUAL, "reml", plain),
                of(World.CURVED, "reml", plain));
    }

    static Table run(List<CheckTrial> trials, int repetitions) {
        TableBuilder table = new TableBuilder(Stream.concat(
                        Stream.of("data", "method", "commonest_checks").map(ColumnSpec::text),
                        Stream.of("runs_lowered_percent", "rows_lowered_percent", "coverage_kept", "coverage_lowered")
                                .map(ColumnSpec::number))
                .toList());
        trials.forEach(trial -> trial.addTo(table, repetitions));
        return table.build();
    }

    private void addTo(TableBuilder table, int repetitions) {
        Map<String, Integer> fired = new TreeMap<>();
        double[] rows = new double[2];
        double[] covered = new double[2];
        double runs = 0;
        for (int seed = 0; seed < repetitions; seed++) {
            Map<String, TableSource> tables = inputs.apply(seed);
            Column truth = ((Table) Objects.requireNonNull(tables.get("areas"))).column("truth");
            FayHerriot.Result result =
                    FayHerriot.run(tables, settings.withQualityThresholds(ANY_CV, ANY_CV), Progress.NONE);
            Table estimates = result.estimates();
            double before = rows[1];
            for (int row = 0; row < estimates.rowCount(); row++) {
                int lowered = !"reliable".equals(estimates.column("quality").text(row))
                                && estimates.column("cv").number(row) <= ANY_CV
                        ? 1
                        : 0;
                rows[lowered]++;
                covered[lowered] += estimates.column("lower").number(row) <= truth.number(row)
                                && truth.number(row)
                                        <= estimates.column("upper").number(row)
                        ? 1
                        : 0;
            }
            Table checks = result.checks();
            for (int row = 0; row < checks.rowCount() && rows[1] > before; row++) {
                if (Set.of("warn", "fail").contains(checks.column("status").text(row))) {
                    fired.merge(checks.column("check").text(row), 1, Integer::sum);
                }
            }
            runs += rows[1] > before ? 1 : 0;
        }
        String commonest = fired.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(3)
                .map(check -> check.getKey() + " (" + check.getValue() + ")")
                .collect(Collectors.joining(", "));
        table.add(
                world,
                method,
                commonest,
                100 * runs / repetitions,
                100 * rows[1] / (rows[0] + rows[1]),
                100 * covered[0] / rows[0],
                100 * covered[1] / rows[1]);
    }

    static CheckTrial of(World world, String method, FayHerriotSettings settings) {
        return new CheckTrial(world.name(), method, seed -> Map.of("areas", world.draw(seed)), settings);
    }

    private static CheckTrial of(int periods, int side, double rho, Effects effects) {
        PanelWorld world = new PanelWorld(
                "normal",
                side,
                periods,
                rho,
                periods == 1 ? 0 : 0.5,
                PanelWorld.Shape.NORMAL,
                PanelWorld.Gaps.SCATTERED);
        return new CheckTrial(
                world.name(),
                effects.id(),
                seed -> Map.of("areas", world.draw(seed), "neighbours", world.neighbours()),
                AreaStudies.PLAIN.withPeriod("year").withEffects(effects));
    }
}
