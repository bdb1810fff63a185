package org.smallarea.procedures.ebp.options;

import java.util.List;
import org.smallarea.procedures.ebp.UnitSelection;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;

/** The options that build the covariates of any model of units. */
public final class CovariateOptions {
    /** The flow variable whose value {@link #CHOSEN} takes. */
    public static final String CHOSEN_VARIABLE = "chosen_covariates";

    public static final Option<List<String>> COVARIATES = SharedOptions.COVARIATES.withHelp(
            "The columns that predict the target, of survey and census or of the area covariates. Text columns are taken"
                    + " as categories. A command may list terms here too.");

    public static final Option<List<String>> TERMS = Option.list(
            "terms",
            ValueType.TEXT,
            "Computed terms",
            "Further covariates that are computed alike in survey and census, such as log(size), age^2 or the"
                    + " interaction age:sex. In the dialog, write one on each line.");

    public static final Option<List<String>> AREA_KEY = Option.list(
            "areaKey",
            ValueType.COLUMN,
            "Key of the area covariates",
            "The columns by which that table is joined, if they are not named as the domain: either its own names for"
                    + " the domain, or columns that survey and census have too, such as village.");

    public static final Option<Integer> MERGE_BELOW = Option.of(
                    "mergeBelow",
                    ValueType.INTEGER,
                    "Merge categories rarer than",
                    "A covariate's categories with fewer survey rows than this become one, together with those that only"
                            + " the census has. 0 merges none.")
            .withDefault(0)
            .mustBe("0 or more", rows -> rows >= 0);

    public static final Option<String> CHOSEN = Option.of(
            "chosenCovariates",
            ValueType.TEXT,
            "Covariates chosen earlier",
            "The flow variable chosen_covariates of an earlier run, which its report also shows. The model then has"
                    + " exactly these covariates, and nothing is chosen anew.");

    public static final Option<UnitSelection> SELECTION = Option.choice(
                    "selection",
                    UnitSelection.NONE,
                    "Choose among the covariates",
                    "Takes the covariates as candidates, sets aside those that cannot be used, and keeps those that"
                            + " predict the target. The elastic net screens them first, and suits closely related candidates.")
            .appliesOnly(
                    "without covariates chosen earlier",
                    settings -> settings.find(CHOSEN).isEmpty());

    private CovariateOptions() {}

    /** Whether the run chooses among the covariates. */
    public static boolean selects(Settings<?> settings) {
        return SELECTION.appliesTo(settings) && settings.get(SELECTION) != UnitSelection.NONE;
    }
}
