package org.smallarea.procedures.findings;

/**
 * Something that is checked. Its value is the size of a problem. Each limit needs a reason, or a measured rate of false
 * alarms, in the manual.
 *
 * @param id its name in the table {@code checks}, which is kept for good
 * @param title what its value is
 * @param warnAbove a larger value warns
 * @param failAbove a larger value fails
 */
public record Check(String id, String title, double warnAbove, double failAbove) {
    /** A check that can warn, but never fails. */
    public static Check warning(String id, String title, double warnAbove) {
        return new Check(id, title, warnAbove, Double.POSITIVE_INFINITY);
    }

    /** The outcome for an indicator, a covariate or whatever else was checked. A value of NaN could not be checked. */
    public Finding of(String subject, double value) {
        return new Finding(this, subject, value);
    }

    /** Says that the check could not be made, and why. */
    public Finding notRun(String subject, String reason) {
        return of(subject, Double.NaN).says(reason);
    }
}
