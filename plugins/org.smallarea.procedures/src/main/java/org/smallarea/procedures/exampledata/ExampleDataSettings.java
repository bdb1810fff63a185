package org.smallarea.procedures.exampledata;

import java.util.List;
import java.util.Map;
import org.smallarea.estimation.synthetic.Country;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Numbers;

/** The size of the made-up country and of its survey. */
public final class ExampleDataSettings extends Settings<ExampleDataSettings> {
    static final Option<Integer> HOUSEHOLDS =
            count("households", 100_000, 320, 20_000_000, "Households", "The number of rows of the census.");
    static final Option<Integer> DISTRICTS = count(
            "districts",
            96,
            8,
            100_000,
            "Districts",
            "The number of small areas. The survey misses the smallest eighth of them.");
    static final Option<Integer> REGIONS =
            count("regions", 6, 1, 200, "Regions", "The number of groups of adjoining districts.");
    static final Option<Integer> SAMPLE_SIZE = count(
            "sampleSize", 4_000, 32, 10_000_000, "Sample size", "About how many households the survey asks each year.");
    static final Option<Integer> YEARS = count(
            "years", 1, 1, 30, "Survey years", "How many years have a survey. The last is the year of the census.");
    static final Option<Integer> IMPUTATIONS = Option.of(
                    "imputations",
                    ValueType.INTEGER,
                    "Imputations",
                    "How many completed copies the imputed survey has. With 0 there is no imputed survey.")
            .withDefault(0)
            .mustBe("0, or between 2 and 100", count -> count == 0 || (count >= 2 && count <= 100));
    static final Option<Integer> REPLICATE_WEIGHTS = count(
                    "replicateWeights",
                    100,
                    0,
                    1_000,
                    "Replicate weights",
                    "How many columns of bootstrap weights the imputed survey has.")
            .appliesOnly("with imputations", settings -> settings.get(IMPUTATIONS) > 0);

    static final Option<Boolean> LABOUR_FORCE = Option.off(
            "labourForce",
            "Add sex and activity",
            "Adds to survey and census the head's sex, and whether the head is employed, unemployed or inactive.");

    static final Option<Boolean> REALISTIC = Option.off(
                    "realisticIncomes",
                    "Realistic incomes",
                    "Gives incomes heavy tails, spreads that differ between households and between districts, and a curve in"
                            + " age, as real ones have. Without it they follow the classic model.")
            .forNewNodes(true);

    /** The most cells of the survey or the imputed survey: 4 GB. */
    private static final long MOST_CELLS = 500_000_000;

    private ExampleDataSettings(Map<String, Object> values) {
        super(values);
    }

    /** 100,000 households in 96 districts and 6 regions, and one survey of about 4,000. */
    public static ExampleDataSettings defaults() {
        return new ExampleDataSettings(Map.of());
    }

    /** The number of rows of the census. */
    public ExampleDataSettings withHouseholds(int count) {
        return with(HOUSEHOLDS, count);
    }

    /** The number of districts. */
    public ExampleDataSettings withDistricts(int count) {
        return with(DISTRICTS, count);
    }

    /** The number of regions. */
    public ExampleDataSettings withRegions(int count) {
        return with(REGIONS, count);
    }

    /** About how many households the survey asks each year. */
    public ExampleDataSettings withSampleSize(int households) {
        return with(SAMPLE_SIZE, households);
    }

    /** The number of years with a survey. */
    public ExampleDataSettings withYears(int count) {
        return with(YEARS, count);
    }

    /** The number of completed copies in the imputed survey; 0 for no such table. */
    public ExampleDataSettings withImputations(int count) {
        return with(IMPUTATIONS, count);
    }

    /** The number of columns of bootstrap weights in the imputed survey. */
    public ExampleDataSettings withReplicateWeights(int count) {
        return with(REPLICATE_WEIGHTS, count);
    }

    /** Whether survey and census have the head's sex and activity. */
    public ExampleDataSettings withLabourForce(boolean add) {
        return with(LABOUR_FORCE, add);
    }

    /** Whether incomes break the classic model's assumptions, as real ones do. */
    public ExampleDataSettings withRealisticIncomes(boolean realistic) {
        return with(REALISTIC, realistic);
    }

    /** The seed, which decides the whole country. */
    public ExampleDataSettings withSeed(long seed) {
        return with(SharedOptions.SEED, seed);
    }

    /** How many processor cores to use; 0 means all. */
    public ExampleDataSettings withThreads(int threads) {
        return with(SharedOptions.THREADS, threads);
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                HOUSEHOLDS,
                DISTRICTS,
                REGIONS,
                SAMPLE_SIZE,
                YEARS,
                IMPUTATIONS,
                REPLICATE_WEIGHTS,
                LABOUR_FORCE,
                REALISTIC,
                SharedOptions.SEED,
                SharedOptions.THREADS);
    }

    @Override
    protected ExampleDataSettings copy(Map<String, Object> changed) {
        return new ExampleDataSettings(changed);
    }

    @Override
    protected void checkCombination() {
        requireMultiple(DISTRICTS, 1, REGIONS);
        requireMultiple(HOUSEHOLDS, Country.SMALLEST_DISTRICT, DISTRICTS);
        requireMultiple(SAMPLE_SIZE, 4, DISTRICTS);
        requireMultiple(HOUSEHOLDS, 2, SAMPLE_SIZE);
        int columns = HouseholdTables.SURVEY_COLUMNS.size();
        long cellsPerHousehold = Math.max(columns, get(IMPUTATIONS) * (columns + get(REPLICATE_WEIGHTS)));
        if (cellsPerHousehold * get(SAMPLE_SIZE) * get(YEARS) > MOST_CELLS) {
            throw new InputException("The survey would have more than " + Numbers.count(MOST_CELLS) + " cells. Lower "
                    + SAMPLE_SIZE.label() + ", " + YEARS.label() + " or " + IMPUTATIONS.label() + ".");
        }
    }

    private void requireMultiple(Option<Integer> larger, int factor, Option<Integer> smaller) {
        long least = (long) factor * get(smaller);
        if (get(larger) < least) {
            throw new InputException("The setting " + larger.label() + " must be at least " + Numbers.count(least)
                    + " while " + smaller.label() + " is " + Numbers.count(get(smaller))
                    + ". Raise the first or lower the second.");
        }
    }

    private static Option<Integer> count(String key, int value, int least, int most, String title, String help) {
        return Option.of(key, ValueType.INTEGER, title, help)
                .withDefault(value)
                .mustBe("between " + least + " and " + Numbers.count(most), count -> count >= least && count <= most);
    }
}
