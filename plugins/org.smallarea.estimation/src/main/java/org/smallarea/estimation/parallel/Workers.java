package org.smallarea.estimation.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * Runs numbered tasks on several threads. A task must write only to its own slot of the result: the outcome then does
 * not depend on the number of threads.
 *
 * @param threads how many threads may work at once, the caller's included
 */
public record Workers(int threads, Monitor monitor) {
    /** One thread, unobserved. */
    public static final Workers SERIAL = new Workers(1, Monitor.SILENT);

    /** The same threads, reporting to a part of this monitor's range. */
    public Workers part(double from, double to) {
        return new Workers(threads, monitor.part(from, to));
    }

    /** Runs tasks 0 to {@code count - 1}, and returns when all have ended. The first failure stops the rest. */
    public void forEach(int count, IntConsumer task) {
        forEach(count, () -> task, IntConsumer::accept);
    }

    /** As {@link #forEach(int, IntConsumer)}, for tasks so short that a thread takes many at a time. */
    public void forEachOfMany(int count, IntConsumer task) {
        int block = 512;
        forEach((count + block - 1) / block, b -> {
            for (int i = b * block; i < Math.min(count, (b + 1) * block); i++) {
                task.accept(i);
            }
        });
    }

    /** As {@link #forEach(int, IntConsumer)}, with one reusable workspace per thread. */
    public <W> void forEach(int count, Supplier<W> workspaces, ObjIntConsumer<W> task) {
        AtomicInteger next = new AtomicInteger();
        AtomicInteger done = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable loop = () -> {
            try {
                W workspace = workspaces.get();
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    monitor.checkCancelled();
                    task.accept(workspace, i);
                    monitor.progress(done.incrementAndGet() / (double) count);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<Thread> others = new ArrayList<>();
        for (int t = 1; t < Math.min(threads, count); t++) {
            Thread thread = new Thread(loop, "smallarea-worker-" + t);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        loop.run();
        awaitAll(others, failure);
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    /** An interrupt cancels the work, but still waits, so that no task outlives the call. */
    private static void awaitAll(List<Thread> threads, AtomicReference<Throwable> failure) {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    failure.compareAndSet(null, new CancellationException());
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
