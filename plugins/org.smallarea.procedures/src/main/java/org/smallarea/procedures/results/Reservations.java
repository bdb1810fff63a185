package org.smallarea.procedures.results;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.smallarea.procedures.findings.Finding;
import org.smallarea.procedures.findings.Rows;
import org.smallarea.procedures.findings.Status;
import org.smallarea.procedures.report.Reservation;

/** Gathers, for the report's headline, every reason why rows of an estimates table are rated below their precision. */
public final class Reservations {
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=[\\p{Lu}\\d])");

    private final List<Finding> fired;
    private final Map<String, Reservation> byNote = new LinkedHashMap<>();

    /** None yet. Those of the findings come first, from the worst to the mildest. */
    public Reservations(List<Finding> findings) {
        fired = ChecksTable.worstFirst(findings).stream().filter(Finding::fires).toList();
        fired.forEach(finding -> byNote.computeIfAbsent(finding.note(), Reservation::new));
    }

    /** Whether any finding fires. */
    public boolean anyFires() {
        return !fired.isEmpty();
    }

    /** Tells {@code lower} the best quality and the note of each finding that fires and touches a row. */
    public void apply(int row, Rows.Place place, String indicator, BiConsumer<Quality, String> lower) {
        for (Finding finding : fired) {
            if (finding.rows().hold(place, indicator)) {
                boolean fails =
                        finding.status() == Status.FAIL && finding.withheld().hold(place, indicator);
                lower.accept(fails ? Quality.UNRELIABLE : Quality.CAUTION, finding.note());
                byNote.computeIfAbsent(finding.note(), Reservation::new).add(row, indicator, fails);
            }
        }
    }

    /**
     * Adds the reasons that came without a finding, from an estimator's own rules or from an input. They are the
     * sentences that stand only on lowered rows. Call it before {@link #apply}.
     */
    void addOwn(List<Estimate> rows) {
        Map<String, String[]> sentences = new HashMap<>();
        Set<String> harmless = new HashSet<>();
        Map<String, Reservation> own = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (int r = 0; r < rows.size(); r++) {
            Estimate row = rows.get(r);
            if (row.note != null
                    && Double.isFinite(row.value)
                    && (row.best != Quality.RELIABLE || seen.add(row.note))) {
                for (String sentence : sentences.computeIfAbsent(row.note, SENTENCE_END::split)) {
                    if (row.best == Quality.RELIABLE) {
                        harmless.add(sentence);
                    } else {
                        own.computeIfAbsent(sentence, Reservation::new)
                                .add(r, row.indicator, row.best == Quality.UNRELIABLE);
                    }
                }
            }
        }
        own.keySet().removeAll(harmless);
        // A reason that takes two sentences gets one mark.
        Reservation last = null;
        for (Map.Entry<String, Reservation> next : own.entrySet()) {
            if (last == null || !last.absorb(next.getValue())) {
                last = next.getValue();
                byNote.put(next.getKey(), last);
            }
        }
    }

    /** Those that are on some row. */
    public List<Reservation> all() {
        return byNote.values().stream().filter(Reservation::isOnAnyRow).toList();
    }
}
