package org.smallarea.procedures.ebp.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;

/**
 * Survey and census as {@link SurveyData} and {@link CensusData} read them: with one column for the domain.
 *
 * @param settings the user's, but naming the columns of these tables
 */
public record UnitTables(Input survey, Input census, Settings<?> settings) {
    /** Adds the columns that the settings ask for. No row is read. */
    public static UnitTables of(Input survey, Input census, Settings<?> settings) {
        List<String> inSurvey = DomainOptions.inSurvey(settings, survey.header());
        if (inSurvey.size() == 1) {
            return new UnitTables(survey, census, settings);
        }
        Map<String, List<String>> shared = new HashMap<>();
        JoinedKey sampled = new JoinedKey(survey.header(), inSurvey, shared);
        JoinedKey counted = new JoinedKey(
                census.header(), DomainOptions.inCensus(settings, survey.header(), census.header()), shared);
        return new UnitTables(
                survey.with(List.of(sampled)),
                census.with(List.of(counted)),
                settings.with(SharedOptions.DOMAIN, sampled.spec().name())
                        .with(DomainOptions.FURTHER_DOMAINS, List.of())
                        .with(EbpOptions.CENSUS_DOMAIN, counted.spec().name()));
    }
}
