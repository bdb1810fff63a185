package org.smallarea.procedures.direct;

import java.util.List;
import java.util.Map;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.estimates.Indicator;
import org.smallarea.procedures.results.EstimateOptions;
import org.smallarea.procedures.sampling.SurveySettings;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.survey.SurveyOptions;

/** The settings of {@link Direct}. */
public final class DirectSettings extends SurveySettings<DirectSettings> {
    static final Option<Boolean> SHARES = Option.off(
            "shares",
            "Shares of categories",
            "Takes the target as categories, and estimates the share of each in place of the indicators.");

    static final Option<String> DENOMINATOR = Option.of(
            "denominator",
            ValueType.COLUMN,
            "Denominator",
            "Estimates the ratio of the target's total to this column's, in place of the indicators.");

    private static final Option<List<Indicator>> INDICATORS = EstimateOptions.INDICATORS
            .required()
            .appliesOnly("without shares or a denominator", DirectSettings::hasIndicators);

    private static final String WITH_POVERTY = "to the head count, the poverty gap and its severity";

    static final Option<String> LINE_COLUMN =
            SurveyOptions.POVERTY_LINE_COLUMN.appliesOnly(WITH_POVERTY, DirectSettings::usesLine);

    private static final List<Option<?>> OPTIONS = SurveyOptions.around(
            INDICATORS,
            SharedOptions.POVERTY_LINE.appliesOnly(WITH_POVERTY, DirectSettings::usesLine),
            LINE_COLUMN,
            SharedOptions.MEDIAN_SHARE.appliesOnly(
                    "to poverty indicators without a given poverty line",
                    settings -> usesLine(settings)
                            && settings.find(LINE_COLUMN).isEmpty()
                            && SharedOptions.MEDIAN_SHARE.appliesTo(settings)),
            SharedOptions.POOR_AT_LINE.appliesOnly(WITH_POVERTY, DirectSettings::usesLine),
            SHARES,
            DENOMINATOR);

    private DirectSettings(Map<String, Object> values) {
        super(values);
    }

    static DirectSettings defaults() {
        return new DirectSettings(Map.of());
    }

    /** The ten default indicators of a target, for the combinations of the domain columns. */
    public static DirectSettings of(String target, String... domain) {
        return defaults().with(SharedOptions.TARGET, target).withDomain(domain);
    }

    /** What to estimate. */
    public DirectSettings withIndicators(Indicator... indicators) {
        return with(INDICATORS, List.of(indicators));
    }

    /** A fixed poverty line, in place of a share of the median. */
    public DirectSettings withPovertyLine(double line) {
        return with(SharedOptions.POVERTY_LINE, line);
    }

    /** The column with each row's own poverty line, in place of one line for all. */
    public DirectSettings withPovertyLineColumn(String column) {
        return with(LINE_COLUMN, column);
    }

    /** The poverty line as a share of the median; 0.6 by default. */
    public DirectSettings withMedianShare(double share) {
        return with(SharedOptions.MEDIAN_SHARE, share);
    }

    /** Whether a value on the line counts as poor. */
    public DirectSettings withPoorAtLine(boolean poor) {
        return with(SharedOptions.POOR_AT_LINE, poor);
    }

    /** Whether the target is categories, whose shares are estimated. */
    public DirectSettings withShares(boolean shares) {
        return with(SHARES, shares);
    }

    /** The column by whose total the target's is divided. */
    public DirectSettings withDenominator(String column) {
        return with(DENOMINATOR, column);
    }

    @Override
    public List<Option<?>> options() {
        return OPTIONS;
    }

    @Override
    protected DirectSettings copy(Map<String, Object> changed) {
        return new DirectSettings(changed);
    }

    @Override
    protected void checkCombination() {
        super.checkCombination();
        if (usesLine(this)
                && find(LINE_COLUMN).isPresent()
                && find(SharedOptions.POVERTY_LINE).isPresent()) {
            throw new InputException("Each gives the poverty line. Set " + SharedOptions.POVERTY_LINE.label() + " or "
                    + LINE_COLUMN.label() + ", not both.");
        }
        if (get(SHARES) && find(DENOMINATOR).isPresent()) {
            throw new InputException("Categories cannot be divided by a column. Set " + SHARES.label() + " or "
                    + DENOMINATOR.label() + ", not both.");
        }
    }

    static boolean usesLine(Settings<?> settings) {
        return hasIndicators(settings)
                && settings.get(INDICATORS).stream()
                        .anyMatch(indicator -> EstimateOptions.kind(indicator).usesPovertyLine());
    }

    private static boolean hasIndicators(Settings<?> settings) {
        return !settings.get(SHARES) && settings.find(DENOMINATOR).isEmpty();
    }
}
