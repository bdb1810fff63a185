package org.smallarea.benchmarks.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.smallarea.benchmarks.Study;
import org.smallarea.procedures.Progress;
import org.smallarea.procedures.benchmarking.BenchmarkMethod;
import org.smallarea.procedures.benchmarking.Benchmarking;
import org.smallarea.procedures.benchmarking.BenchmarkingSettings;
import org.smallarea.procedures.benchmarking.TargetSource;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.fayherriot.AreaBootstrapMethod;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.BackTransformation;
import org.smallarea.procedures.fayherriot.FayHerriot;
import org.smallarea.procedures.fayherriot.FayHerriotSettings;
import org.smallarea.procedures.fayherriot.Smoothing;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.table.NumberColumn;
import org.smallarea.procedures.table.Table;
import org.smallarea.procedures.table.TableSource;
import org.smallarea.procedures.table.TextColumn;

/** Whether Fay-Herriot and Benchmarking are as precise as they say, where the model holds and where it does not. */
public final class AreaStudies {
    static final FayHerriotSettings PLAIN = FayHerriotSettings.of("domain", "direct", "variance")
            .withCovariates("x")
            .withThreads(1);

    static final FayHerriotSettings ADAPTIVE = PLAIN.withModel(Model.ADAPTIVE);
    private static final FayHerriotSettings CORRECTED = PLAIN.withMethod(VarianceMethod.ROBUST_BIAS_CORRECTED);
    static final FayHerriotSettings LOG = PLAIN.withTransformation(AreaTransformation.LOG);
    static final FayHerriotSettings ARCSIN = PLAIN.withTransformation(AreaTransformation.ARCSIN);
    static final FayHerriotSettings LOGIT = PLAIN.withTransformation(AreaTransformation.LOGIT);

    /** The figures average over repetitions, so each needs few replicates. */
    private static final int REPLICATES = 100;

    private AreaStudies() {}

    /** The studies, for the catalog. */
    public static List<Study> all() {
        return List.of(
                study("fay-herriot", "Fay-Herriot where its model holds", methods()),
                study("fay-herriot-scales", "Fay-Herriot's transformations where their model holds", scales()),
                study("fay-herriot-stress", "Fay-Herriot where its model does not hold", stress()),
                new Study(
                        "fay-herriot-adaptive",
                        "The adaptive Fay-Herriot model",
                        200,
                        repetitions -> Trial.run(adaptive(), repetitions)),
                new Study(
                        "fay-herriot-checks",
                        "How often Fay-Herriot's checks lower a row, and which rows",
                        300,
                        repetitions -> CheckTrial.run(CheckTrial.all(), repetitions)),
                study("benchmarking", "The MSE after benchmarking to regions of ten areas", benchmarking()));
    }

    static List<Trial> methods() {
        List<Trial> trials = new ArrayList<>();
        Stream.of(VarianceMethod.values())
                .filter(method -> method != VarianceMethod.YBARRA_LOHR)
                .forEach(method -> trials.add(fit(World.NORMAL, method)));
        trials.add(fit(World.NORMAL, "reml, jackknife", PLAIN.withJackknife(true)));
        trials.add(fit(World.NORMAL, "reml, bootstrap", bootstrap(PLAIN)));
        trials.add(fit(World.NORMAL, "robust-bias-corrected, jackknife", CORRECTED.withJackknife(true)));
        trials.add(robustBootstrap(World.NORMAL));
        Stream.of(VarianceMethod.REML, VarianceMethod.AMRL_YL, VarianceMethod.AMRL, VarianceMethod.AMPL)
                .forEach(method -> trials.add(fit(World.FEW_AREAS, method)));
        trials.add(fit(World.FEW_AREAS, "reml, bootstrap", bootstrap(PLAIN)));
        trials.add(fit(World.FAINT_EFFECTS, VarianceMethod.REML));
        FayHerriotSettings errors = PLAIN.withMethod(VarianceMethod.YBARRA_LOHR).withCovariateErrors("x=x_variance");
        trials.add(fit(World.NOISY_COVARIATE, VarianceMethod.REML));
        trials.add(fit(World.NOISY_COVARIATE, "ybarra-lohr, jackknife", errors));
        trials.add(fit(World.NOISY_COVARIATE, "ybarra-lohr, bootstrap", bootstrap(errors)));
        return trials;
    }

    static List<Trial> scales() {
        FayHerriotSettings byLikelihood = LOG.withMethod(VarianceMethod.ML);
        return List.of(
                fit(World.LOG_NORMAL, "naive", LOG.withBackTransformation(BackTransformation.NAIVE)),
                fit(World.LOG_NORMAL, "crude", LOG),
                fit(World.LOG_NORMAL, "crude, bootstrap", bootstrap(LOG)),
                fit(
                        World.LOG_NORMAL,
                        "crude, robust-bias-corrected",
                        LOG.withMethod(VarianceMethod.ROBUST_BIAS_CORRECTED)),
                fit(World.LOG_NORMAL, "slud-maiti", byLikelihood.withBackTransformation(BackTransformation.SLUD_MAITI)),
                fit(World.LOG_NORMAL, "chandra", byLikelihood.withBackTransformation(BackTransformation.CHANDRA)),
                fit(World.ARCSINE, "naive", ARCSIN.withBackTransformation(BackTransformation.NAIVE)),
                fit(World.ARCSINE, "bias-corrected", ARCSIN),
                fit(World.ARCSINE, "bias-corrected, jackknife", ARCSIN.withJackknife(true)),
                fit(World.ARCSINE, "bias-corrected, bootstrap", bootstrap(ARCSIN)),
                fit(World.LOGIT, "naive", LOGIT.withBackTransformation(BackTransformation.NAIVE)),
                fit(World.LOGIT, "bias-corrected", LOGIT));
    }

    static List<Trial> stress() {
        return List.of(
                fit(World.NOISY_VARIANCES, VarianceMethod.REML),
                fit(World.NOISY_VARIANCES, "reml, smoothed", PLAIN.withSmoothing(Smoothing.ALL)),
                fit(World.INCOMES, VarianceMethod.REML),
                fit(World.INCOMES, "reml, smoothed", PLAIN.withSmoothing(Smoothing.ALL)),
                fit(World.INCOMES, "log", LOG),
                fit(World.INCOMES, "log, smoothed", LOG.withSmoothing(Smoothing.ALL)),
                fit(World.COUNTS, VarianceMethod.REML),
                fit(World.COUNTS, "reml, smoothed", PLAIN.withSmoothing(Smoothing.ALL)),
                fit(World.COUNTS, "arcsin", ARCSIN),
                fit(World.COUNTS, "logit", LOGIT),
                fit(World.SKEWED, VarianceMethod.REML),
                fit(World.SKEWED, VarianceMethod.ROBUST),
                fit(World.OUTLIERS, VarianceMethod.REML),
                fit(World.OUTLIERS, VarianceMethod.ROBUST),
                fit(World.OUTLIERS, VarianceMethod.ROBUST_BIAS_CORRECTED),
                robustBootstrap(World.OUTLIERS),
                fit(World.INFORMATIVE, VarianceMethod.REML));
    }

    static List<Trial> adaptive() {
        List<Trial> trials = new ArrayList<>();
        Stream.of(World.INCOMES, World.COUNTS, World.RARE, World.NO_EFFECTS)
                .forEach(world -> trials.add(fit(world, "adaptive", ADAPTIVE)));
        trials.add(fit(World.RARE, "arcsin", ARCSIN));
        Stream.of(World.NORMAL, World.FEW_AREAS, World.FAINT_EFFECTS, World.NOISY_VARIANCES, World.OUTLIERS)
                .forEach(world -> trials.add(
                        fit(world, "adaptive, identity", ADAPTIVE.withTransformation(AreaTransformation.IDENTITY))));
        trials.add(fit(World.NORMAL, "adaptive", ADAPTIVE));
        trials.add(benchmark(World.INCOMES, ADAPTIVE, BenchmarkMethod.RATIO, TargetSource.REGISTER, true));
        trials.add(benchmark(World.COUNTS, ADAPTIVE, BenchmarkMethod.RATIO, TargetSource.SURVEY, true));
        return trials;
    }

    static List<Trial> benchmarking() {
        List<Trial> trials = new ArrayList<>();
        for (TargetSource source : List.of(TargetSource.REGISTER, TargetSource.SURVEY)) {
            trials.add(benchmark(World.NORMAL, PLAIN, BenchmarkMethod.RATIO, source, true));
            trials.add(benchmark(World.NORMAL, PLAIN, BenchmarkMethod.MSE, source, true));
            trials.add(benchmark(World.NORMAL, PLAIN, BenchmarkMethod.RATIO, source, false));
            trials.add(benchmark(World.LOG_NORMAL, LOG, BenchmarkMethod.RATIO, source, true));
            trials.add(benchmark(
                    World.LOGIT,
                    LOGIT.withBackTransformation(BackTransformation.NAIVE),
                    BenchmarkMethod.BOUNDED,
                    source,
                    true));
        }
        trials.add(benchmark(World.FEW_AREAS, PLAIN, BenchmarkMethod.RATIO, TargetSource.REGISTER, true));
        trials.add(benchmark(World.INCOMES, LOG, BenchmarkMethod.RATIO, TargetSource.SURVEY, true));
        return trials;
    }

    private static Study study(String name, String description, List<Trial> trials) {
        return new Study(name, description, 500, repetitions -> Trial.run(trials, repetitions));
    }

    private static FayHerriotSettings bootstrap(FayHerriotSettings settings) {
        return settings.withBootstrap(AreaBootstrapMethod.PARAMETRIC).withReplicates(REPLICATES);
    }

    private static Trial robustBootstrap(World world) {
        return fit(
                world, "robust-bias-corrected, bootstrap", bootstrap(CORRECTED).withReplicates(REPLICATES / 2));
    }

    private static Trial fit(World world, VarianceMethod method) {
        return fit(world, method.id(), PLAIN.withMethod(method));
    }

    private static Trial fit(World world, String method, FayHerriotSettings settings) {
        return new Trial(
                world,
                method,
                (survey, seed) -> FayHerriot.run(survey, settings.withSeed(seed), Progress.NONE)
                        .estimates());
    }

    private static Trial benchmark(
            World world, FayHerriotSettings model, BenchmarkMethod method, TargetSource source, boolean replicates) {
        BenchmarkingSettings settings = BenchmarkingSettings.defaults()
                .withGroups("region")
                .withMethod(method)
                .withTargetSource(source);
        String name = method.id() + ", " + source.id() + ", " + (replicates ? "replicates" : "approximated");
        return new Trial(world, name, (survey, seed) -> {
            FayHerriot.Result fit = FayHerriot.run(
                    survey,
                    model.withSaveReplicates(replicates)
                            .withReplicates(REPLICATES)
                            .withSeed(seed),
                    Progress.NONE);
            Map<String, TableSource> inputs = new HashMap<>(fit.tables());
            inputs.put("areas", survey);
            inputs.put("targets", regionalMeans(survey, source == TargetSource.SURVEY ? "direct" : "truth"));
            return Benchmarking.run(inputs, settings, Progress.NONE).estimates();
        });
    }

    /** The mean of a column over those areas of each region that have a value, weighted by population. */
    private static Table regionalMeans(Table survey, String column) {
        TextColumn regions = (TextColumn) survey.column("region");
        double[] sums = new double[regions.levels().size()];
        double[] sizes = new double[sums.length];
        for (int row = 0; row < survey.rowCount(); row++) {
            if (!survey.column(column).isMissing(row)) {
                double size = survey.column("population_size").number(row);
                sums[regions.codes()[row]] += size * survey.column(column).number(row);
                sizes[regions.codes()[row]] += size;
            }
        }
        Arrays.setAll(sums, region -> sums[region] / sizes[region]);
        return Table.of(
                TextColumn.of("domain", regions.levels().toArray(String[]::new)), NumberColumn.of("estimate", sums));
    }
}
