package org.smallarea.procedures.findings;

/**
 * The outcome of one check. It fires if its value is above the check's limit and, if it has a p-value, too large to be
 * chance as well. Only then does it warn, and lower the rows that it touches: to "caution" at best, or to "unreliable"
 * if it fails.
 *
 * @param message the warning, which names the cause and the way out; or why the check was not run. Findings with the
 *     same message give one warning.
 * @param withheld those of the rows that a failure makes unreliable
 * @param note the short sentence on each row that it touches, and in the report's headline
 */
public record Finding(
        Check check,
        String subject,
        double value,
        double pValue,
        double significance,
        String message,
        Rows rows,
        Rows withheld,
        String note) {

    Finding(Check check, String subject, double value) {
        this(check, subject, value, Double.NaN, Double.NaN, "", Rows.NONE, Rows.ALL, "");
    }

    /** This finding, which fires only if the p-value is below the level. A p-value of NaN could not be checked. */
    public Finding tested(double p, double level) {
        return new Finding(
                check, subject, Double.isNaN(p) ? Double.NaN : value, p, level, message, rows, withheld, note);
    }

    /** This finding with its warning. */
    public Finding says(String warning) {
        return new Finding(check, subject, value, pValue, significance, warning, rows, withheld, note);
    }

    /** This finding with the rows that it lowers if it fires, and their note. */
    public Finding lowers(Rows touched, String sentence) {
        return new Finding(check, subject, value, pValue, significance, message, touched, withheld, sentence);
    }

    /** This finding, whose failure makes only some of its rows unreliable. The others need caution. */
    public Finding withholds(Rows worst) {
        return new Finding(check, subject, value, pValue, significance, message, rows, worst, note);
    }

    /** This finding, which can only warn. */
    public Finding neverFailing() {
        Check milder = Check.warning(check.id(), check.title(), check.warnAbove());
        return new Finding(milder, subject, value, pValue, significance, message, rows, withheld, note);
    }

    /** The outcome. */
    public Status status() {
        if (Double.isNaN(value)) {
            return Status.NOT_RUN;
        }
        if (value <= check.warnAbove() || pValue >= significance) {
            return Status.PASS;
        }
        return value > check.failAbove() ? Status.FAIL : Status.WARN;
    }

    /** Whether it warns or fails. */
    public boolean fires() {
        return status().compareTo(Status.WARN) >= 0;
    }
}
