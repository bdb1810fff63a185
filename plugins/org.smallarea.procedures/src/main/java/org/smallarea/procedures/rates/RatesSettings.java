package org.smallarea.procedures.rates;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.smallarea.procedures.ebp.EbpSettings;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.ebp.options.Contradictions;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.estimates.EstimatorSettings;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.estimates.Model;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.SharedOptions;

/** The settings of {@link Rates}. The manual's page on rates and shares explains each. */
public final class RatesSettings extends EstimatorSettings<RatesSettings> {
    static final RatesSettings DEFAULTS = new RatesSettings(Map.of());

    private RatesSettings(Map<String, Object> values) {
        super(values);
    }

    /** The adaptive model, with 200 replicates. */
    public static RatesSettings of(String target, String domain) {
        return DEFAULTS.with(SharedOptions.TARGET, target).with(SharedOptions.DOMAIN, domain);
    }

    /** The values of the target that count as yes. All others count as no. */
    public RatesSettings withYes(String... values) {
        return with(RatesOptions.YES, List.of(values));
    }

    /** Adds the units with some values of the target as a share of those with others, which must include them. */
    public RatesSettings withRatio(List<String> of, List<String> among) {
        return with(RatesOptions.RATIO_OF, of).with(RatesOptions.RATIO_AMONG, among);
    }

    /** Whether each rate or share comes with its number of units. */
    public RatesSettings withAddCounts(boolean add) {
        return with(RatesOptions.ADD_COUNTS, add);
    }

    /** The textbook model, or the one that the data shape. */
    public RatesSettings withModel(Model model) {
        return with(EstimateOptions.MODEL, model);
    }

    /** Columns that make up the domain together with the first. */
    public RatesSettings withFurtherDomains(String... columns) {
        return with(DomainOptions.FURTHER_DOMAINS, List.of(columns));
    }

    /** Columns, such as sex, whose values get results within each domain and larger region. */
    public RatesSettings withBreakdown(String... columns) {
        return with(DomainOptions.BREAKDOWN, List.of(columns));
    }

    /** The columns that predict the target, in survey and census. */
    public RatesSettings withCovariates(String... columns) {
        return with(SharedOptions.COVARIATES, List.of(columns));
    }

    /** Further covariates that are computed alike in survey and census, such as {@code log(size)} or {@code age:sex}. */
    public RatesSettings withTerms(String... terms) {
        return with(CovariateOptions.TERMS, List.of(terms));
    }

    /** The columns by which the area covariates are joined, if they are not named as the domain. */
    public RatesSettings withAreaKey(String... columns) {
        return with(CovariateOptions.AREA_KEY, List.of(columns));
    }

    /** Merges each covariate's categories that have fewer survey rows than this, or none at all. */
    public RatesSettings withMergeBelow(int rows) {
        return with(CovariateOptions.MERGE_BELOW, rows);
    }

    /** How the model's covariates are chosen from the listed ones. */
    public RatesSettings withSelection(UnitSelection selection) {
        return with(CovariateOptions.SELECTION, selection);
    }

    /** The label {@code chosen_covariates} of an earlier result. The model then has exactly those covariates. */
    public RatesSettings withChosenCovariates(String list) {
        return with(CovariateOptions.CHOSEN, list);
    }

    /** The numbers that stand for a missing value, each as {@code column=number}. */
    public RatesSettings withMissingCodes(String... entries) {
        return with(MissingCodes.OPTION, List.of(entries));
    }

    /** The covariates whose numbers stand for categories. */
    public RatesSettings withCategorical(String... columns) {
        return with(SharedOptions.CATEGORICAL, List.of(columns));
    }

    /** The survey's weights. */
    public RatesSettings withWeight(String column) {
        return with(EbpOptions.WEIGHT, column);
    }

    /** The survey's clusters, which get an effect that the census need not know. */
    public RatesSettings withCluster(String column) {
        return with(EbpOptions.CLUSTER, column);
    }

    /** The census column that says how many units each row stands for. */
    public RatesSettings withCount(String column) {
        return with(EbpOptions.COUNT, column);
    }

    /** Census columns that group the domains into larger regions, which get results too. */
    public RatesSettings withLevels(String... columns) {
        return with(EbpOptions.LEVELS, List.of(columns));
    }

    /** Whether the whole census gets results too. */
    public RatesSettings withNational(boolean national) {
        return with(EbpOptions.NATIONAL, national);
    }

    /** What the domain column calls the whole census. */
    public RatesSettings withNationalName(String name) {
        return with(EbpOptions.NATIONAL_NAME, name);
    }

    /** The census's name for the domain column. */
    public RatesSettings withCensusDomain(String column) {
        return with(EbpOptions.CENSUS_DOMAIN, column);
    }

    /** The census's names for all the covariates, in their order. */
    public RatesSettings withCensusCovariates(String... columns) {
        return with(EbpOptions.CENSUS_COVARIATES, List.of(columns));
    }

    /** Whether census rows with a missing value are left out, and not refused. */
    public RatesSettings withDropIncomplete(boolean drop) {
        return with(EbpOptions.DROP_INCOMPLETE, drop);
    }

    /** The number of replicates behind each MSE. */
    public RatesSettings withReplicates(int count) {
        return with(EbpOptions.REPLICATES, count);
    }

    /** Whether the result has the replicates table. */
    public RatesSettings withSaveReplicates(boolean save) {
        return with(EbpOptions.SAVE_REPLICATES, save);
    }

    /** The seed of all random streams. */
    public RatesSettings withSeed(long seed) {
        return with(SharedOptions.SEED, seed);
    }

    /** The number of threads; 0 for all cores. */
    public RatesSettings withThreads(int threads) {
        return with(SharedOptions.THREADS, threads);
    }

    @Override
    public List<Option<?>> options() {
        return RatesOptions.ALL;
    }

    @Override
    protected RatesSettings copy(Map<String, Object> changed) {
        return new RatesSettings(changed);
    }

    @Override
    protected void checkCombination() {
        super.checkCombination();
        RatesOptions.check(this);
        Contradictions.checkSettings(forSharedSteps());
    }

    /** These settings as the steps that are shared with the EBP take them. The EBP's own keep their defaults. */
    EbpSettings forSharedSteps() {
        EbpSettings shared = EbpSettings.of(get(SharedOptions.TARGET), get(SharedOptions.DOMAIN))
                .withIndicators(Indicator.MEAN);
        Set<String> keys = shared.options().stream().map(Option::key).collect(Collectors.toSet());
        for (Option<?> option : options()) {
            if (keys.contains(option.key()) && !option.key().equals(EstimateOptions.MODEL.key())) {
                shared = shared.withWords(option.key(), words(option));
            }
        }
        return shared;
    }
}
