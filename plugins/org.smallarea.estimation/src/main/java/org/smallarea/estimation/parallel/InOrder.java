package org.smallarea.estimation.parallel;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Computes numbered results in parallel and hands them over in order, so that sums do not depend on the threads. */
public final class InOrder {
    /** How many results per thread are held at a time. */
    private static final int BATCH = 16;

    private InOrder() {}

    /** Runs the tasks 0 to {@code count - 1}. The receiver is called on the caller's thread. */
    public static <T> void run(int count, Workers workers, IntFunction<T> task, Consumer<T> receiver) {
        int batch = BATCH * workers.threads();
        for (int start = 0; start < count; start += batch) {
            int first = start;
            int size = Math.min(batch, count - first);
            AtomicReferenceArray<T> results = new AtomicReferenceArray<>(size);
            workers.part(first / (double) count, (first + size) / (double) count)
                    .forEach(size, i -> results.set(i, task.apply(first + i)));
            for (int i = 0; i < size; i++) {
                receiver.accept(results.get(i));
            }
        }
    }
}
