package org.smallarea.cli.write;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Semaphore;

/** Lets one run at a time write to a folder. The system frees the lock if its run is killed. */
final class FolderLock implements Closeable {
    private static final String NAME = ".smallarea.lock";

    /** The system's locks tell processes apart, but not threads. */
    private static final Semaphore IN_THIS_PROCESS = new Semaphore(1);

    /** A marked file that stays in place was copied there, and must not keep a run waiting. */
    private static final int MOST_TRIES = 10_000;

    private final Path path;
    private final FileChannel file;
    private boolean held;

    /** Waits until the folder is free. */
    FolderLock(Path folder) throws IOException {
        path = folder.resolve(NAME);
        IN_THIS_PROCESS.acquireUninterruptibly();
        try {
            FileChannel opened = lock();
            // The run before has removed the file that we waited for, and marked it. Others wait for a new one.
            for (int tries = 0; opened.size() > 0 && tries < MOST_TRIES; tries++) {
                opened.close();
                opened = lock();
            }
            file = opened;
        } catch (IOException | RuntimeException e) {
            IN_THIS_PROCESS.release();
            throw e;
        }
    }

    /** False on a network drive without locks, where other runs may be at work. */
    boolean isHeld() {
        return held;
    }

    @Override
    public void close() throws IOException {
        if (file.isOpen()) {
            try (file) {
                Files.deleteIfExists(path);
                file.write(ByteBuffer.allocate(1));
            } finally {
                IN_THIS_PROCESS.release();
            }
        }
    }

    private FileChannel lock() throws IOException {
        FileChannel opened = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            held = opened.lock().isValid();
        } catch (IOException e) {
            held = false;
        }

        return opened;
    }
}
