package org.smallarea.procedures.ebp.read;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.smallarea.estimation.census.CensusStore;
import org.smallarea.estimation.ebp.TooLargeException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.text.Numbers;
import org.smallarea.procedures.text.Words;

/**
 * What a run may use.
 *
 * @param memory the size of the heap in bytes
 * @param temporaryFolder where a census goes that outgrows a quarter of it
 */
public record Resources(long memory, Path temporaryFolder) {
    private static final double MEGABYTE = 1 << 20;

    /** The heap and the temporary folder that Java has. */
    public static Resources ofThisProcess() {
        return new Resources(Runtime.getRuntime().maxMemory(), Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Does work on a census, and says what to do if memory or disk do not suffice for it. */
    public void explainShortage(Runnable work) {
        try {
            work.run();
        } catch (UncheckedIOException e) {
            throw new InputException(
                    "The census is too large for the memory, and the temporary folder " + temporaryFolder
                            + " cannot take it (" + e.getCause()
                            + "). Free some space there, or give Java more memory.",
                    e);
        } catch (TooLargeException e) {
            throw new InputException(
                    Words.count(e.units(), "census unit") + " must be simulated together, which needs about "
                            + Numbers.count(Math.round(e.bytes() / MEGABYTE)) + " MB; Java has "
                            + Numbers.count(Math.round(memory / MEGABYTE))
                            + " MB. Give it more (-Xmx), or ask"
                            + " for less: the Gini, quantiles and a simulated median need a whole region at once, means and"
                            + " poverty rates only one domain. With thousands of domains, fewer replicates help too.",
                    e);
        }
    }

    /** Refuses a survey whose model matrix alone would take more than half of the heap. */
    public void requireRoomForModel(int rows, int terms) {
        long needed = 2L * Double.BYTES * rows * terms;
        if (needed > memory) {
            throw new InputException(
                    "A model of " + Words.count(terms, "term") + " on " + Words.count(rows, "survey row")
                            + " needs at least " + Numbers.count(Math.round(needed / MEGABYTE)) + " MB; Java has "
                            + Numbers.count(Math.round(memory / MEGABYTE))
                            + " MB. Give it more (-Xmx), or merge categories and leave covariates out.");
        }
    }

    /** An empty store for rows of so many numbers. */
    public CensusStore newStore(int width) {
        return new CensusStore(width, memory / 4, temporaryFolder);
    }
}
