package org.smallarea.procedures.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.text.Words;

/**
 * The columns of an input, found by the names that the user typed.
 *
 * @param phrase how a sentence names the table, as in "the survey table"
 */
public record Header(String phrase, List<ColumnSpec> specs) {
    /** The position of a column. Case and outer spaces do not matter, unless they tell two columns apart. */
    public int index(String name) {
        List<Integer> found = candidates(name);
        if (found.size() == 1) {
            return found.get(0);
        }
        if (found.size() > 1) {
            throw new InputException("There are " + found.size() + " columns called " + Words.quote(name) + " in "
                    + phrase + ". Rename all but one.");
        }
        List<String> names = specs.stream().map(ColumnSpec::name).toList();
        List<String> similar =
                names.stream().filter(other -> Words.resembles(name, other)).toList();
        String guess = similar.isEmpty() ? "" : "Did you mean " + Words.quote(Words.nearest(name, similar)) + "? ";
        String advice = names.isEmpty() ? "It has no columns at all." : guess + "It has " + Words.quoteAll(names) + ".";
        throw new InputException("There is no column " + Words.quote(name) + " in " + phrase + ". " + advice);
    }

    /** Whether a column goes by this name. */
    public boolean has(String name) {
        return !candidates(name).isEmpty();
    }

    /** A name for a further column: the wanted one, with a remark in brackets if the table has that already. */
    public String unusedName(String wanted, String remark) {
        return has(wanted) ? unusedName(wanted + " (" + remark + ")", remark) : wanted;
    }

    /** The name and type of a column. */
    public ColumnSpec spec(String name) {
        return specs.get(index(name));
    }

    /** Refuses if one of the columns is absent. */
    public Header require(Collection<String> names) {
        names.forEach(this::index);
        return this;
    }

    private List<Integer> candidates(String name) {
        List<Integer> exact = matching(name::equals);
        String folded = Words.fold(name);
        return exact.isEmpty() ? matching(other -> Words.fold(other).equals(folded)) : exact;
    }

    private List<Integer> matching(Predicate<String> test) {
        List<Integer> found = new ArrayList<>();
        for (int c = 0; c < specs.size(); c++) {
            if (test.test(specs.get(c).name())) {
                found.add(c);
            }
        }
        return found;
    }
}
