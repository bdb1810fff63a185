package org.smallarea.cli.hard;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Sound files of a small country, and a sound run of each command on them. With {@code -Dsmallarea.thorough=true}, the
 * lists also hold the other methods of each command, which takes some minutes.
 */
final class Office {
    static final String THOROUGH = "smallarea.thorough";

    private static final Map<String, Sheet> DATA = Command.of("example-data")
            .with("--households 1000 --districts 16 --regions 2 --sample-size 230 --years 3")
            .run()
            .finished()
            .tables();

    static final Sheet SURVEY = DATA.get("survey").where(Sheet.is("year", "2025"));
    static final Sheet COVARIATES = DATA.get("area-covariates").where(Sheet.is("year", "2025"));

    /** A district with a sample. */
    static final String DISTRICT = SURVEY.rows().get(0).text("district");

    static final Command DIRECT = survey("direct").with("--indicators mean,total,head_count,gini,median");
    static final Command QUANTILE = survey("quantile").with("--probabilities 0.25,0.5");
    static final Command EBP = Command.of("ebp")
            .with("--target income --domain district --covariates age,rooms,settlement")
            .with("--indicators mean,head_count,gini --simulations 4 --replicates 6")
            .input("survey", SURVEY)
            .input("census", DATA.get("census"));
    static final Command RATES = Command.of("rates")
            .with("--target car --domain district --covariates age,rooms,settlement --weight weight --replicates 6")
            .input("survey", SURVEY)
            .input("census", DATA.get("census"));
    static final Command TRANSFORM = Command.of("transform")
            .with("--target income --domain district --covariates age,rooms,settlement")
            .input("data", SURVEY);

    private static final Command MEANS = DIRECT.with("--indicators mean");
    private static final Sheet DIRECT_MEANS = MEANS.run().estimates();

    static final Command FAY_HERRIOT = Command.of("fay-herriot")
            .with("--domain district --covariates tertiary_share --population-size households")
            .input("areas", DIRECT_MEANS)
            .input("area-covariates", COVARIATES);
    static final Command SPATIAL = FAY_HERRIOT.with("--effects spatial").input("neighbours", DATA.get("neighbours"));
    static final Command TEMPORAL = FAY_HERRIOT
            .with("--effects temporal --period year")
            .input(
                    "areas",
                    MEANS.with("--period year")
                            .input("survey", DATA.get("survey"))
                            .run()
                            .estimates())
            .input("area-covariates", DATA.get("area-covariates"));
    static final Command SPATIO_TEMPORAL =
            TEMPORAL.with("--effects spatio-temporal --replicates 4").input("neighbours", DATA.get("neighbours"));

    private static final Map<String, Sheet> MODEL = FAY_HERRIOT
            .with("--bootstrap parametric --replicates 20 --save-replicates true")
            .run()
            .tables();

    static final Command BENCHMARK = Command.of("benchmark")
            .with("--domain district --groups region --share people")
            .input("estimates", MODEL.get("estimates"))
            .input("targets", MEANS.with("--domain region").run().estimates())
            .input("areas", COVARIATES)
            .input("replicates", MODEL.get("replicates"));
    static final Command DIAGNOSE = Command.of("diagnose")
            .input("estimates", MODEL.get("estimates"))
            .input("direct", DIRECT_MEANS)
            .input("residuals", MODEL.get("residuals"))
            .input("replicates", MODEL.get("replicates"))
            .input("true-values", DATA.get("true-values").where(Sheet.is("period", "2025")));
    static final Command COMPARE = Command.of("compare")
            .input("estimates", MODEL.get("estimates"))
            .input("earlier", DIRECT_MEANS)
            .input("replicates", MODEL.get("replicates"));
    static final Command MAP = Command.of("map")
            .with("--boundary-key district")
            .input("estimates", MODEL.get("estimates"))
            .input("boundaries", DATA.get("boundaries"))
            .input("direct", DIRECT_MEANS);

    private Office() {}

    /** Direct Estimation and Quantile. */
    static List<Command> surveys() {
        return Stream.of(
                        variants(
                                DIRECT,
                                "--variance-method jackknife",
                                "--variance-method calibrated-bootstrap --calibration car"),
                        variants(DIRECT.with("--variance-method bootstrap --replicates 40"), "--centring full-sample"),
                        variants(
                                QUANTILE,
                                "--variance-method bootstrap",
                                "--quantile-variance asymptotic",
                                "--definition r7",
                                "--definition harrell-davis"))
                .flatMap(List::stream)
                .toList();
    }

    /** Fay-Herriot with each kind of effects. */
    static List<Command> areaModels() {
        return Stream.of(
                        variants(
                                FAY_HERRIOT,
                                "--method ml",
                                "--method moments",
                                "--method amrl-yl",
                                "--transformation log",
                                "--bootstrap parametric --replicates 20",
                                "--jackknife true"),
                        variants(SPATIAL, "--method ml --transformation log", "--bootstrap parametric --replicates 10"),
                        variants(TEMPORAL, "--time-effects independent"),
                        variants(SPATIO_TEMPORAL))
                .flatMap(List::stream)
                .toList();
    }

    static List<Command> unitModels() {
        return variants(
                EBP,
                "--transformation log --weight weight",
                "--transformation dual --bootstrap wild",
                "--transformation log --household-size household_size --national true --levels region",
                "--transformation log --sub-area sub_area",
                "--transformation log --sub-area sub_area --weight weight",
                "--transformation log --unit-key household --plain-simulation true");
    }

    static List<Command> rateModels() {
        return variants(RATES, "--model classic --cluster cluster", "--target education --add-counts true");
    }

    static List<Command> all() {
        return Stream.of(
                        surveys(),
                        areaModels(),
                        unitModels(),
                        rateModels(),
                        variants(TRANSFORM, "--mode try-all", "--transformation log-shift --method reml"),
                        variants(BENCHMARK, "--method mse", "--method difference"),
                        List.of(DIAGNOSE, COMPARE, MAP))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Command> variants(Command usual, String... others) {
        return Stream.concat(
                        Stream.of(usual),
                        Stream.of(others)
                                .filter(flags -> Boolean.getBoolean(THOROUGH))
                                .map(usual::with))
                .toList();
    }

    private static Command survey(String name) {
        return Command.of(name)
                .with("--target income --domain district --weight weight --strata stratum --cluster cluster")
                .input("survey", SURVEY);
    }
}
