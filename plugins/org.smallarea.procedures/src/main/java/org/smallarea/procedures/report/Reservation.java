package org.smallarea.procedures.report;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.smallarea.procedures.report.Section.Tone;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/** A reason why some estimates are rated lower than their precision would allow, as the report's headline marks it. */
public final class Reservation {
    private static final int MOST_MARKED = 20;

    private String note;
    private final BitSet rows = new BitSet();
    private final Set<String> indicators = new LinkedHashSet<>();
    private final BitSet withheld = new BitSet();

    /** A reservation that is on no row yet. */
    public Reservation(String note) {
        this.note = note;
    }

    /** Counts a row, which is unreliable if the check {@code fails} and otherwise needs caution. */
    public void add(int row, String indicator, boolean fails) {
        rows.set(row);
        indicators.add(indicator);
        withheld.set(row, fails || withheld.get(row));
    }

    /** Takes in the note of another reservation if that is on the same rows, and says whether it did. */
    public boolean absorb(Reservation other) {
        boolean same = rows.equals(other.rows) && withheld.equals(other.withheld);
        note = same ? note + " " + other.note : note;
        return same;
    }

    /** Whether it has been counted on a row. */
    public boolean isOnAnyRow() {
        return !rows.isEmpty();
    }

    /** Marks each in a headline. Those beyond what a reader takes in share one mark. */
    public static void addTo(Section headline, List<Reservation> all) {
        int marked = all.size() > MOST_MARKED ? MOST_MARKED - 1 : all.size();
        all.subList(0, marked).forEach(reservation -> reservation.addTo(headline));
        if (marked < all.size()) {
            Reservation rest = new Reservation("Their notes give " + (all.size() - marked) + " further reasons.");
            for (Reservation other : all.subList(marked, all.size())) {
                rest.rows.or(other.rows);
                rest.indicators.addAll(other.indicators);
                rest.withheld.or(other.withheld);
            }
            rest.addTo(headline);
        }
    }

    private void addTo(Section headline) {
        int flagged = rows.cardinality() - withheld.cardinality();
        String action = withheld.isEmpty()
                ? "flag " + Words.count(flagged, "estimate")
                : "withhold " + Words.count(withheld.cardinality(), "estimate")
                        + (flagged == 0 ? "" : " and flag " + Numbers.count(flagged));
        headline.finding(
                withheld.isEmpty() ? Tone.CARE : Tone.BAD,
                Words.list(indicators.stream().map(Labels::of).toList()) + ": " + action + ". " + note);
    }
}
