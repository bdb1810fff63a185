package org.smallarea.procedures.ebp.covariates;

import java.util.ArrayList;
import java.util.List;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ebp.options.CovariateOptions;
import org.smallarea.procedures.ebp.options.DomainOptions;
import org.smallarea.procedures.ebp.options.EbpOptions;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.text.Words;

/** A column by which the area covariates are joined, with its names in the three tables. */
record AreaKey(String areas, String survey, String census) {
    /** The user's key, or else the columns of the domain, sub-area and period that the table has. */
    static List<AreaKey> of(Settings<?> settings, Header survey, Header census, Header areas) {
        List<String> inSurvey = DomainOptions.inSurvey(settings, survey);
        List<String> inCensus = DomainOptions.inCensus(settings, survey, census);
        List<String> given = settings.get(CovariateOptions.AREA_KEY);
        List<AreaKey> keys = new ArrayList<>();
        for (String name : given) {
            areas.index(name);
            int column = inSurvey.contains(name) ? inSurvey.indexOf(name) : inCensus.indexOf(name);
            if (column < 0 && !survey.has(name) && !census.has(name) && keys.size() < inSurvey.size()) {
                column = keys.size();
            }
            AreaKey key = column < 0
                    ? new AreaKey(name, name, name)
                    : new AreaKey(name, inSurvey.get(column), inCensus.get(column));
            survey.index(key.survey);
            census.index(key.census);
            keys.add(key);
        }
        if (given.isEmpty()) {
            for (int c = 0; c < inSurvey.size(); c++) {
                String name = areas.has(inSurvey.get(c)) ? inSurvey.get(c) : inCensus.get(c);
                if (areas.has(name)) {
                    keys.add(new AreaKey(name, inSurvey.get(c), inCensus.get(c)));
                }
            }
            settings.find(EbpOptions.SUB_AREA)
                    .filter(areas::has)
                    .ifPresent(name -> keys.add(new AreaKey(name, name, name)));
        }
        if (keys.isEmpty()) {
            throw new InputException("There is no column " + Words.quoteAll(inSurvey) + " in " + areas.phrase()
                    + " to join it by. Choose its key under " + CovariateOptions.AREA_KEY.label() + ".");
        }
        settings.find(EbpOptions.PERIOD)
                .filter(name -> areas.has(name) && !given.contains(name))
                .ifPresent(name -> keys.add(new AreaKey(name, name, name)));
        return keys;
    }
}
