package org.smallarea.procedures.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A file of typed rows. It gives the stored values, and knows nothing of what their labels do to a column. */
interface Records {
    /** The most bytes of a row. Stata's own limit is 1,000,000. */
    int WIDEST_ROW = 1 << 26;

    List<Variable> variables();

    /** Starts a pass at the first row. */
    Pass open() throws IOException;

    /** One pass over the rows. */
    interface Pass extends Closeable {
        /** Moves to the next row; false if there is none. */
        boolean next() throws IOException;

        /** A cell of a numeric column; NaN if the file marks it as missing. */
        double number(int column) throws IOException;

        /** A cell of a column of text; empty if it is missing. */
        String text(int column) throws IOException;

        double fractionRead();
    }
}
