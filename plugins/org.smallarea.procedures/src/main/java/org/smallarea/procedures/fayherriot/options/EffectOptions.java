package org.smallarea.procedures.fayherriot.options;

import java.util.List;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.AreaBootstrapMethod;
import org.smallarea.procedures.fayherriot.AreaTransformation;
import org.smallarea.procedures.fayherriot.BackTransformation;
import org.smallarea.procedures.fayherriot.Effects;
import org.smallarea.procedures.fayherriot.TimeEffects;
import org.smallarea.procedures.fayherriot.VarianceMethod;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;

/** The options of spatial and temporal effects. */
public final class EffectOptions {
    private static final String WITH_TIME = "with temporal or spatio-temporal effects";

    public static final Option<Effects> EFFECTS = Option.choice(
            "effects",
            Effects.INDEPENDENT,
            "Effects",
            "From where an area borrows strength beside the covariates. Spatial effects need the neighbours or the"
                    + " boundaries, temporal ones several periods, and spatio-temporal ones both.");

    public static final Option<TimeEffects> TIME_EFFECTS = Option.choice(
                    "timeEffects",
                    TimeEffects.AR1,
                    "Time effects",
                    "Whether an area's departures from its lasting level fade from period to period (ar1, which needs"
                            + " three periods) or are independent.")
            .appliesOnly(WITH_TIME, EffectOptions::inTime);

    public static final Option<String> BASE_PERIOD = Option.of(
                    "basePeriod",
                    ValueType.TEXT,
                    "Base period",
                    "The period with which the changes table compares every other. Without it, each period is compared"
                            + " with the one before.")
            .appliesOnly(WITH_TIME, EffectOptions::inTime);

    public static final Option<List<String>> PERIOD_ORDER = Option.list(
                    "periodOrder",
                    ValueType.TEXT,
                    "Order of the periods",
                    "All periods from first to last, which are then taken as evenly spaced. Years, quarters, months,"
                            + " dates and numbered labels need none.")
            .appliesOnly(WITH_TIME, EffectOptions::inTime);

    public static final Option<Boolean> PLAIN_BOOTSTRAP = Option.off(
                    "plainBootstrap",
                    "Bootstrap without bias correction",
                    "Takes the replicates' mean squared error as it is. That is noisier than the bias-corrected"
                            + " bootstrap, and too small when there are few areas.")
            .appliesOnly(
                    "with a bootstrap MSE and effects that are not independent",
                    settings -> settings.get(EFFECTS) != Effects.INDEPENDENT
                            && FayHerriotOptions.hasBootstrapMse(settings));

    private EffectOptions() {}

    /** Whether an area borrows from its other periods. */
    public static boolean inTime(Settings<?> settings) {
        return settings.get(EFFECTS) == Effects.TEMPORAL || settings.get(EFFECTS) == Effects.SPATIO_TEMPORAL;
    }

    /** Whether an area borrows from its neighbours. */
    public static boolean inSpace(Settings<?> settings) {
        return settings.get(EFFECTS) == Effects.SPATIAL || settings.get(EFFECTS) == Effects.SPATIO_TEMPORAL;
    }

    /** Refuses what is derived for other effects only. */
    static void checkCombination(Settings<?> settings) {
        Effects effects = settings.get(EFFECTS);
        if (settings.get(FayHerriotOptions.BOOTSTRAP) == AreaBootstrapMethod.NON_PARAMETRIC
                && effects != Effects.SPATIAL) {
            throw new InputException("The non-parametric bootstrap is for spatial effects only. Set "
                    + FayHerriotOptions.BOOTSTRAP.label() + " to parametric.");
        }
        if (effects == Effects.INDEPENDENT) {
            return;
        }
        VarianceMethod method = settings.get(FayHerriotOptions.METHOD);
        if (method != VarianceMethod.REML && method != VarianceMethod.ML) {
            throw onlyIndependent(
                    "The method " + method.id(), "Set " + FayHerriotOptions.METHOD.label() + " to reml or ml.");
        }
        if (settings.get(FayHerriotOptions.JACKKNIFE)) {
            throw onlyIndependent("The jackknife", "Switch " + FayHerriotOptions.JACKKNIFE.label() + " off.");
        }
        BackTransformation back = settings.get(FayHerriotOptions.BACK_TRANSFORMATION);
        if (settings.get(FayHerriotOptions.TRANSFORMATION) == AreaTransformation.LOG
                && (back == BackTransformation.SLUD_MAITI || back == BackTransformation.CHANDRA)) {
            throw onlyIndependent(
                    "The back-transformation " + back.id(),
                    "Set " + FayHerriotOptions.BACK_TRANSFORMATION.label() + " to crude.");
        }
    }

    private static InputException onlyIndependent(String subject, String wayOut) {
        return new InputException(subject + " is derived for independent effects only. " + wayOut);
    }
}
