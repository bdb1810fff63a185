package org.smallarea.procedures.survey;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.input.MissingCodes;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.text.Words;

/** The names of the columns that a run uses, checked against the survey's. */
public final class SurveyColumns {
    final List<String> targets;
    final List<String> replicateWeights;
    final Target target;
    private final Settings<?> settings;
    private final Set<String> caught = new HashSet<>();

    /** Refuses a column that the survey lacks. */
    public SurveyColumns(Settings<?> settings, Target target, Header header) {
        this.settings = settings;
        this.target = target;
        targets = SurveyOptions.targets(settings);
        header.require(named());
        MissingCodes.require(settings, header);
        replicateWeights = replicateWeights(header);
    }

    /** All but the replicate weights. */
    List<String> named() {
        List<String> names = new ArrayList<>(targets);
        target.companion().ifPresent(names::add);
        names.addAll(keys());
        settings.find(SharedOptions.WEIGHT).ifPresent(names::add);
        settings.find(SharedOptions.HOUSEHOLD_SIZE).ifPresent(names::add);
        names.addAll(settings.get(SurveyOptions.FPC));
        names.addAll(SurveyOptions.applying(settings, SurveyOptions.CALIBRATION));
        return names;
    }

    /** Those that are read as text. */
    List<String> keys() {
        List<String> names = new ArrayList<>(settings.get(SurveyOptions.DOMAIN));
        settings.find(SharedOptions.PERIOD).ifPresent(names::add);
        settings.find(SurveyOptions.IMPUTATION).ifPresent(names::add);
        names.addAll(settings.get(SurveyOptions.STRATA));
        names.addAll(settings.get(SurveyOptions.CLUSTER));
        return names;
    }

    /** Whether a replicate weight was found by a pattern. */
    boolean isCaught(String column) {
        return caught.contains(column);
    }

    /** A pattern passes over the columns that have another role, so that w* does not take the survey weight w. */
    private List<String> replicateWeights(Header header) {
        Set<Integer> taken = named().stream().map(header::index).collect(Collectors.toSet());
        Set<String> found = new LinkedHashSet<>();
        for (String entry : SurveyOptions.applying(settings, SurveyOptions.REPLICATE_WEIGHTS)) {
            if (!entry.contains("*") || header.has(entry)) {
                if (taken.contains(header.index(entry))) {
                    throw new InputException("Column " + Words.quote(entry) + " has another role, so it cannot be a"
                            + " replicate weight. Remove it from " + SurveyOptions.REPLICATE_WEIGHTS.label() + ".");
                }
                found.add(header.spec(entry).name());
                continue;
            }
            Pattern pattern = Pattern.compile(
                    Stream.of(entry.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                    Pattern.CASE_INSENSITIVE);
            List<String> matches = IntStream.range(0, header.specs().size())
                    .filter(column -> !taken.contains(column))
                    .mapToObj(column -> header.specs().get(column).name())
                    .filter(pattern.asMatchPredicate())
                    .toList();
            if (matches.isEmpty()) {
                throw new InputException("No column of " + header.phrase() + " matches " + Words.quote(entry)
                        + ". Correct " + SurveyOptions.REPLICATE_WEIGHTS.label() + ".");
            }
            found.addAll(matches);
            caught.addAll(matches);
        }
        if (found.size() == 1) {
            throw new InputException("A variance needs at least two replicate weights, but only "
                    + Words.quoteAll(found) + " was chosen. Add the others to "
                    + SurveyOptions.REPLICATE_WEIGHTS.label() + ".");
        }
        return List.copyOf(found);
    }
}
