package org.smallarea.procedures.files;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.text.Numbers;

/** The ways in which Stata and SPSS count time. */
enum Calendar {
    STATA_MILLISECONDS,
    STATA_DAYS,
    STATA_MONTHS,
    STATA_QUARTERS,
    SPSS_SECONDS;

    private static final LocalDateTime STATA_START = LocalDate.of(1960, 1, 1).atStartOfDay();
    private static final LocalDateTime SPSS_START = LocalDate.of(1582, 10, 14).atStartOfDay();
    private static final double DAY = 86_400;

    /** Beyond 30,000 years a number is no date. */
    private static final double MOST_SECONDS = 1e12;

    /** That of a Stata display format such as %td; null if it shows no date that we know. */
    static @Nullable Calendar ofStata(String format) {
        String kind = format.replaceFirst("^%-?", "");
        return kind.startsWith("td") || kind.startsWith("d")
                ? STATA_DAYS
                : kind.startsWith("tc") || kind.startsWith("tC")
                        ? STATA_MILLISECONDS
                        : kind.startsWith("tm") ? STATA_MONTHS : kind.startsWith("tq") ? STATA_QUARTERS : null;
    }

    /** That of the number of an SPSS print format. */
    static @Nullable Calendar ofSpss(int format) {
        return Set.of(20, 22, 23, 24, 28, 29, 30, 38, 39, 41).contains(format) ? SPSS_SECONDS : null;
    }

    /** As 2025-03-31, 2025-03-31T12:30, 2025-03 or 2025-Q1. */
    String write(double count) {
        double seconds =
                this == SPSS_SECONDS ? count : this == STATA_MILLISECONDS ? count / 1000 : Math.floor(count) * DAY;
        if (Math.abs(seconds) > MOST_SECONDS) {
            return Numbers.exact(count);
        }
        long steps = (long) Math.floor(count);
        if (this == STATA_MONTHS) {
            return YearMonth.from(STATA_START).plusMonths(steps).toString();
        }
        if (this == STATA_QUARTERS) {
            return (STATA_START.getYear() + Math.floorDiv(steps, 4)) + "-Q" + (Math.floorMod(steps, 4) + 1);
        }
        LocalDateTime time = (this == SPSS_SECONDS ? SPSS_START : STATA_START).plusSeconds(Math.round(seconds));
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }
}
