package org.smallarea.procedures.fayherriot.periods;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.fayherriot.options.EffectOptions;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** Reads the names of periods as points in time. All names must be of one form. */
final class PeriodNames {
    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
    private static final String MONTH_NAME = "(?<month>[a-z]{3,9})";
    private static final String CLOCK = "(?:[t ]\\d\\d:\\d\\d.*)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile(YEAR + "([-/.]?)(?<month>\\d\\d)\\2(?<day>\\d\\d)" + CLOCK);
    private static final Pattern DAY_FIRST =
            Pattern.compile("(?<day>\\d\\d?)[-/.](?<month>\\d\\d?)[-/.]" + YEAR + CLOCK);
    private static final Pattern MONTH_FIRST =
            Pattern.compile("(?<month>\\d\\d?)[-/](?<day>\\d\\d?)[-/]" + YEAR + CLOCK);

    /** As in 2024-03, 2024M3, 202403, 03/2024 and March 2024. */
    private static final List<Pattern> MONTHS = Stream.of(
                    YEAR + "(?:[-/ ]?m|[-/ ]|(?=\\d\\d$))(?<month>\\d\\d?)",
                    "(?<month>\\d\\d?)[-/.]" + YEAR,
                    MONTH_NAME + "[-/. ]*" + YEAR,
                    YEAR + "[-/ ]*" + MONTH_NAME)
            .map(Pattern::compile)
            .toList();

    /** As in 2024Q1, 20241, 2024.1 and Q1 2024; T is the trimester of the Romance languages. */
    private static final List<Pattern> QUARTERS = List.of(
            Pattern.compile(YEAR + "(?:[-/. ]?[qt]?)(?<part>[1-4])"),
            Pattern.compile("[qt](?<part>[1-4])[-/. ]*" + YEAR));

    private static final List<Pattern> HALVES = List.of(
            Pattern.compile(YEAR + "[-/. ]?[hs](?<part>[12])"), Pattern.compile("[hs](?<part>[12])[-/. ]*" + YEAR));

    /** As in 2023/24 and 2019-2023. */
    private static final Pattern SPAN = Pattern.compile(YEAR + "[-/–](?:\\d\\d){1,2}");

    private static final Pattern NUMBERED = Pattern.compile("(\\D*)(\\d{1,9})(\\D*)");

    /** Decimal periods are read in twelfths and hundredths. */
    private static final double PARTS = 300;

    private static final int SHORTEST_MONTH = 28;

    /** Dates that all lie this many days apart are those of a yearly survey. */
    private static final int ABOUT_A_YEAR = 270;

    private PeriodNames() {}

    /** The time of each period, in any one unit; empty if the names do not tell. */
    static Optional<long[]> times(List<String> labels) {
        List<String> names = labels.stream().map(Words::fold).toList();
        return dates(names)
                .or(() -> parts(names, QUARTERS, 4))
                .or(() -> parts(names, HALVES, 2))
                .or(() -> MONTHS.stream()
                        .flatMap(form -> read(names, form, PeriodNames::firstOfMonth).stream())
                        .findFirst()
                        .map(dates -> measure(dates, PeriodNames::months)))
                .or(() -> read(names, SPAN, match -> number(match, "year")).map(PeriodNames::unboxed))
                .or(() -> numbers(names))
                .or(() -> numbered(names));
    }

    private static Optional<long[]> dates(List<String> names) {
        List<long[]> readings = Stream.of(YEAR_FIRST, DAY_FIRST, MONTH_FIRST)
                .flatMap(form ->
                        read(names, form, match -> firstOfMonth(match).withDayOfMonth(number(match, "day"))).stream())
                .map(PeriodNames::inSurveyUnits)
                .toList();
        if (readings.size() > 1 && !Arrays.equals(sinceFirst(readings.get(0)), sinceFirst(readings.get(1)))) {
            throw new InputException("The periods " + Words.quoteAll(names) + " may have the day or the month first."
                    + " Write them as in 2024-03-31, or list them under " + EffectOptions.PERIOD_ORDER.label() + ".");
        }
        return readings.stream().findFirst();
    }

    /** Surveys are seldom held on the same day of the month, nor yearly ones in the same month. */
    private static long[] inSurveyUnits(List<LocalDate> dates) {
        long[] days = measure(dates, LocalDate::toEpochDay);
        long[] years = measure(dates, LocalDate::getYear);
        long[] months = measure(dates, PeriodNames::months);
        if (smallestGap(days) >= ABOUT_A_YEAR && smallestGap(years) > 0) {
            return years;
        }
        return smallestGap(days) >= SHORTEST_MONTH && smallestGap(months) > 0 ? months : days;
    }

    private static Optional<long[]> parts(List<String> names, List<Pattern> forms, int perYear) {
        return forms.stream()
                .flatMap(form ->
                        read(names, form, match -> perYear * number(match, "year") + number(match, "part")).stream())
                .findFirst()
                .map(PeriodNames::unboxed);
    }

    private static Optional<long[]> numbers(List<String> names) {
        double[] values = names.stream().mapToDouble(Numbers::parse).toArray();
        return Arrays.stream(values).allMatch(value -> Math.abs(value) < Long.MAX_VALUE / PARTS / 2)
                ? Optional.of(Arrays.stream(values)
                        .mapToLong(value -> Math.round(value * PARTS))
                        .toArray())
                : Optional.empty();
    }

    /** Labels that differ in one number only, as in "wave 3". */
    private static Optional<long[]> numbered(List<String> names) {
        return read(names, NUMBERED, match -> match.group(1) + "#" + match.group(3))
                .filter(frames -> frames.stream().distinct().count() == 1)
                .flatMap(frames -> read(names, NUMBERED, match -> Integer.parseInt(match.group(2))))
                .map(PeriodNames::unboxed);
    }

    /** What a form makes of every name; empty if one does not fit it. */
    private static <T> Optional<List<T>> read(List<String> names, Pattern form, Function<Matcher, T> reader) {
        List<T> values = new ArrayList<>();
        for (String name : names) {
            Matcher match = form.matcher(name);
            if (!match.matches()) {
                return Optional.empty();
            }
            try {
                values.add(reader.apply(match));
            } catch (DateTimeException e) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
    }

    private static LocalDate firstOfMonth(Matcher match) {
        String month = match.group("month").toUpperCase(Locale.ROOT);
        int number = Character.isDigit(month.charAt(0))
                ? Integer.parseInt(month)
                : Stream.of(Month.values())
                        .filter(candidate -> candidate.name().startsWith(month))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
        return LocalDate.of(number(match, "year"), number, 1);
    }

    private static int number(Matcher match, String group) {
        return Integer.parseInt(match.group(group));
    }

    private static long months(LocalDate date) {
        return 12L * date.getYear() + date.getMonthValue();
    }

    private static long[] measure(List<LocalDate> dates, ToLongFunction<LocalDate> unit) {
        return dates.stream().mapToLong(unit).toArray();
    }

    private static long[] unboxed(List<Integer> values) {
        return values.stream().mapToLong(value -> value).toArray();
    }

    private static long[] sinceFirst(long[] times) {
        return Arrays.stream(times).map(time -> time - times[0]).toArray();
    }

    private static long smallestGap(long[] times) {
        long[] sorted = Arrays.stream(times).sorted().toArray();
        long gap = Long.MAX_VALUE;
        for (int t = 1; t < sorted.length; t++) {
            gap = Math.min(gap, sorted[t] - sorted[t - 1]);
        }
        return gap;
    }
}
