package org.smallarea.procedures.ebp.options;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.input.Header;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.SharedOptions;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Words;

/** The options that say which groups of a census get results, for any model of units. */
public final class DomainOptions {
    /** What stands between the values of several columns in a name, as in Direct Estimation. */
    public static final String JOINT = " / ";

    public static final Option<String> DOMAIN = SharedOptions.DOMAIN.withHelp(
            "The column that names each row's area or group. With further columns, each combination is a domain. A"
                    + " command may list them all here, as in region,settlement.");

    public static final Option<List<String>> FURTHER_DOMAINS = Option.list(
            "furtherDomains",
            ValueType.COLUMN,
            "Further domain columns",
            "Columns that make up the domain together with the first, such as urban or rural. Each combination gets an"
                    + " effect of its own.");

    public static final Option<List<String>> BREAKDOWN = Option.list(
            "breakdown",
            ValueType.COLUMN,
            "Break down by",
            "Columns of survey and census, such as sex, whose values get results within each domain and larger region."
                    + " They share the domain's effect, so choose these columns as covariates too.");

    private DomainOptions() {}

    /** The columns that make up the domain in the survey. */
    public static List<String> inSurvey(Settings<?> settings, Header survey) {
        List<String> columns = new ArrayList<>(named(settings.get(DOMAIN), survey));
        columns.addAll(settings.get(FURTHER_DOMAINS));
        return columns;
    }

    /** The same columns in the census. Its own names stand for the first of the survey's. */
    public static List<String> inCensus(Settings<?> settings, Header survey, Header census) {
        List<String> columns = inSurvey(settings, survey);
        List<String> own = settings.find(EbpOptions.CENSUS_DOMAIN)
                .map(text -> named(text, census))
                .orElse(List.of());
        if (own.size() > columns.size()) {
            throw new InputException("The setting " + EbpOptions.CENSUS_DOMAIN.label() + " names "
                    + Words.count(own.size(), "column") + ", but the survey's domain has only " + columns.size()
                    + ". Name the same columns in both tables.");
        }
        for (int c = 0; c < own.size(); c++) {
            columns.set(c, own.get(c));
        }
        return columns;
    }

    /** Refuses columns that are absent, or that have two of these roles. */
    public static void checkColumns(Settings<?> settings, Header survey, Header census) {
        List<String> columns = inSurvey(settings, survey);
        columns.addAll(settings.get(BREAKDOWN));
        Set<Integer> seen = new HashSet<>();
        for (String column : columns) {
            if (!seen.add(survey.index(column))) {
                throw new InputException("Column " + Words.quote(column) + " stands twice among the columns of the"
                        + " domain and of " + BREAKDOWN.label() + ". Keep it in one place.");
            }
        }
        census.require(inCensus(settings, survey, census)).require(settings.get(BREAKDOWN));
    }

    /** A name that the table has is one column, even if it holds a comma. */
    private static List<String> named(String text, Header table) {
        List<String> items = Words.items(text);
        return table.has(text) || items.size() == 1 ? List.of(text) : items;
    }
}
