package org.smallarea.procedures.findings;

import java.util.Set;

/** Some rows of an estimates table. */
@FunctionalInterface
public interface Rows {
    Rows ALL = (place, indicator) -> true;
    Rows NONE = (place, indicator) -> false;

    /**
     * Where and when a row is.
     *
     * @param level "domain" in a table without levels
     * @param period empty in a table without periods
     */
    record Place(String level, String domain, String period) {}

    /** Whether a row is among them. */
    boolean hold(Place place, String indicator);

    /** The rows of an indicator. */
    static Rows of(String name) {
        return (place, indicator) -> indicator.equals(name);
    }

    /** The rows of some places. */
    static Rows at(Set<Place> places) {
        return (place, indicator) -> places.contains(place);
    }

    /** The rows that are among these and the others. */
    default Rows and(Rows others) {
        return (place, indicator) -> hold(place, indicator) && others.hold(place, indicator);
    }
}
