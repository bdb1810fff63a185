package org.smallarea.procedures.ebp.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.census.UnitLayout;
import org.smallarea.estimation.ebp.Part;
import org.smallarea.estimation.sample.Survey;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.input.KeyMatch;
import org.smallarea.procedures.table.TextColumn;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Finds the survey's units in the census. Of the census's keys it keeps only those that resemble one of the survey. */
final class UnitLinks {
    private final SurveyData survey;
    private final Set<String> forms;
    private final List<String> keys = new ArrayList<>();
    private final List<Integer> groups = new ArrayList<>();

    /** For each link, as {@link Census} describes them. */
    record Resolved(int[] observedRow, int[] profile) {}

    UnitLinks(SurveyData survey) {
        this.survey = survey;
        this.forms = survey.unitKeys == null
                ? Set.of()
                : survey.unitKeys.levels().stream().map(KeyMatch::form).collect(Collectors.toSet());
    }

    /** The link of a census unit. */
    int add(@Nullable String key, int group) {
        if (key == null || !forms.contains(KeyMatch.form(key))) {
            return UnitLayout.NO_LINK;
        }
        keys.add(key);
        groups.add(group);
        return keys.size() - 1;
    }

    /** Points each link at the survey. Refuses a unit that stands twice, or lies elsewhere in the other table. */
    Resolved resolve(Input census, Geography geography, Consumer<String> warnings) {
        TextColumn sampled = survey.unitKeys;
        if (sampled == null) {
            return new Resolved(new int[0], new int[0]);
        }
        Map<List<Integer>, Integer> rowOfUnit = surveyRows(sampled);
        List<String> distinct = keys.stream().distinct().toList();
        int[] partners = KeyMatch.match(
                KeyMatch.Keys.of(census, sampled.name(), distinct),
                KeyMatch.Keys.of(survey.input, sampled.name(), sampled.levels()),
                warnings);
        Map<String, Integer> codes = new HashMap<>();
        IntStream.range(0, partners.length).forEach(k -> codes.put(distinct.get(k), partners[k]));
        Resolved resolved = new Resolved(new int[keys.size()], new int[keys.size()]);
        Set<List<String>> seen = new HashSet<>();
        for (int link = 0; link < keys.size(); link++) {
            Part part = geography.part(groups.get(link));
            int code = codes.getOrDefault(keys.get(link), KeyMatch.NONE);
            if (!seen.add(List.of(keys.get(link), part.period()))) {
                throw twice(keys.get(link), census);
            }
            int row = rowOfUnit.getOrDefault(List.of(code, geography.surveyPeriod(part)), -1);
            if (row >= 0 && !geography.holds(part, row)) {
                throw new InputException("The unit " + Words.quote(keys.get(link))
                        + " lies in another domain or sub-area"
                        + " in the census than in the survey (" + Words.quote(String.valueOf(survey.domains.text(row)))
                        + "). Correct one of them, or use a key that is unique across all domains.");
            }
            resolved.observedRow()[link] = row;
            resolved.profile()[link] =
                    survey.survey.inner() == Survey.Inner.PROFILE ? survey.subarea(part.area(), code) : -1;
        }
        long found =
                Arrays.stream(resolved.observedRow()).filter(row -> row >= 0).count();
        if (found < geography.coveredRows()) {
            warnings.accept("The census lacks " + Words.count(geography.coveredRows() - found, "sampled unit") + " of "
                    + Numbers.count(geography.coveredRows()) + " by the key " + Words.quote(sampled.name())
                    + ". They serve in the fit, but no census unit keeps their values.");
        }
        return resolved;
    }

    /** The row of each unit's code and period's code. */
    private Map<List<Integer>, Integer> surveyRows(TextColumn sampled) {
        Map<List<Integer>, Integer> rows = new HashMap<>();
        for (int row = 0; row < survey.rowCount(); row++) {
            int period = survey.periods == null ? 0 : survey.periods.codes()[row];
            if (rows.put(List.of(sampled.codes()[row], period), row) != null) {
                throw twice(String.valueOf(sampled.text(row)), survey.input);
            }
        }
        return rows;
    }

    private InputException twice(String key, Input table) {
        return new InputException("The unit key " + Words.quote(key) + " stands twice in " + table.phrase()
                + (survey.periods == null ? "" : " in one period") + ". Choose a column that names each unit once, or"
                + " leave " + EbpOptions.UNIT_KEY.label() + " out.");
    }
}
