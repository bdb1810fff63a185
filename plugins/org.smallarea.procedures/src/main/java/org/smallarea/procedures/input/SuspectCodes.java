package org.smallarea.procedures.input;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.smallarea.procedures.findings.Check;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** The values of one column that look like codes for a missing value, and were not declared as such. */
public final class SuspectCodes {
    private static final Check CHECK =
            new Check("missing_code", "Rows with a value that looks like a code for a missing one", 0, 0);

    /** A heap is compared with the values within this share of it. */
    private static final double NEAR = 0.1;

    private final Header table;
    private final String column;
    private final List<CodeTally.Code> codes;

    private SuspectCodes(Header table, MissingCodes declared, String column, List<CodeTally.Code> codes) {
        this.table = table;
        this.column = column;
        this.codes = declared.areReal(table, column) ? List.of() : codes;
    }

    /** Those of a column that was streamed. They lie beyond its other values. */
    public static SuspectCodes of(Input input, String column, CodeTally tally) {
        return new SuspectCodes(input.header(), input.missingCodes(), column, tally.codes());
    }

    /** Those of a column in memory, which may also be heaps among its other values. NaN is passed over. */
    public static SuspectCodes of(Input input, String column, double[] values) {
        return of(input.header(), input.missingCodes(), column, values);
    }

    /** The same, where only the table's header is at hand. */
    public static SuspectCodes of(Header table, MissingCodes declared, String column, double[] values) {
        CodeTally tally = new CodeTally();
        Map<Double, CodeTally.Code> nines = new TreeMap<>();
        for (double value : values) {
            tally.add(value, 0);
            if (isNines(value)) {
                nines.computeIfAbsent(value, CodeTally.Code::new).add(0);
            }
        }
        List<CodeTally.Code> codes = tally.codes();
        codes.forEach(code -> nines.remove(code.value));
        for (CodeTally.Code code : nines.values()) {
            if (isHeap(code, values)) {
                codes.add(code);
            }
        }
        return new SuspectCodes(table, declared, column, codes);
    }

    /** The name of the column. */
    public String column() {
        return column;
    }

    /** Whether there are any. */
    public boolean any() {
        return !codes.isEmpty();
    }

    /** Whether a value is one of them. */
    public boolean include(double value) {
        for (CodeTally.Code code : codes) {
            if (code.value == value) {
                return true;
            }
        }
        return false;
    }

    /** Whether a group of the tally has one. */
    public boolean occurIn(int group) {
        return codes.stream().anyMatch(code -> code.groups.get(group));
    }

    /**
     * The finding, which passes if there are none. It fails if one can hardly be real, and warns otherwise.
     *
     * @param rows the estimates that rest on them
     */
    public Finding finding(Rows rows) {
        Finding finding =
                CHECK.of(column, codes.stream().mapToLong(code -> code.count).sum());
        if (codes.isEmpty()) {
            return finding;
        }
        List<String> counts = codes.stream()
                .map(code -> Numbers.exact(code.value) + " in " + Words.count(code.count, "row"))
                .toList();
        String entries = codes.stream()
                .map(code -> column + "=" + Numbers.exact(code.value))
                .collect(Collectors.joining(","));
        return (codes.stream().anyMatch(code -> code.plain) ? finding : finding.neverFailing())
                .says("Column " + Words.quote(column) + " of " + table.phrase() + " has " + Words.list(counts)
                        + ". That looks like a code for a missing value, but was taken as an amount. If it is a code, enter "
                        + entries + " under " + MissingCodes.OPTION.label() + ". If it is real, enter " + column + "="
                        + MissingCodes.NONE + ".")
                .lowers(rows, "Rests on values of " + Words.quote(column) + " that look like codes for missing ones.");
    }

    /** 98, 99, 998, 999 and so on, with either sign. */
    private static boolean isNines(double value) {
        long size = (long) Math.abs(value);
        return size % 100 >= 98 && size == Math.abs(value) && Math.pow(10, CodeTally.digits(value)) - size <= 2;
    }

    /** People round to 1000 rather than to 999, so a real heap of nines has a higher one beside it. */
    private static boolean isHeap(CodeTally.Code code, double[] values) {
        int digits = CodeTally.digits(code.value);
        if (code.count < (digits < 4 ? 5 : digits < 6 ? 3 : 2)) {
            return false;
        }
        double[] near = Arrays.stream(values)
                .filter(value -> Math.abs(value - code.value) <= NEAR * Math.abs(code.value) && !isNines(value))
                .sorted()
                .toArray();
        int highest = 0;
        for (int i = 0; i < near.length; i++) {
            highest += near[i] == near[i - highest] ? 1 : 0;
        }
        code.plain = digits >= 6;
        return digits == 2
                ? code.count > Math.max(near.length, 5 * highest)
                : code.plain ? 100 * code.count > near.length : code.count > 2L * highest;
    }
}
