package org.smallarea.procedures.report;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.text.Words;

/** A reason why some estimates are rated lower than their precision would allow, as the report's headline marks it. */
public final class Reservation {
    private final String note;
    private final BitSet rows = new BitSet();
    private final Set<String> indicators = new LinkedHashSet<>();
    private boolean withheld = true;

    /** A reservation that is on no row yet. */
    public Reservation(String note) {
        this.note = note;
    }

    /** Counts a row, which is unreliable if the check {@code fails} and otherwise needs caution. */
    public void add(int row, String indicator, boolean fails) {
        rows.set(row);
        indicators.add(indicator);
        withheld &= fails;
    }

    void addTo(Section headline) {
        headline.finding(
                withheld ? Tone.BAD : Tone.CARE,
                Words.list(indicators.stream().map(Labels::of).toList()) + ": " + (withheld ? "withhold " : "flag ")
                        + Words.count(rows.cardinality(), "estimate") + ". " + note);
    }
}
