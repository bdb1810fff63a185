package org.smallarea.cli.write;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Replaces the files of a folder all together. The new ones are written to a hidden folder inside it. Only then do the
 * old ones move aside and the new ones in, so old and new never lie side by side. Ctrl-C waits for these moves, and
 * after a harder stop the next run into the folder finishes or undoes them. A second run into the folder waits for the first.
 */
final class Staging implements Closeable {
    static final String PREFIX = ".smallarea-";
    static final String NEW = "new";
    /** Holds the old files while they are moving aside. */
    static final String LEAVING = "leaving";
    /** The same folder once they all have. */
    static final String LEFT = "left";

    private final Path folder;
    private final Path root;
    private final FolderLock lock;
    private final Thread onExit = new Thread(this::discard);
    /** Stays true if even undoing a swap fails. The hidden folder then holds results, and is left for the next run. */
    private boolean swapping;

    private boolean discarded;

    Staging(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.lock = new FolderLock(folder);
        try {
            for (Path other : list(folder)) {
                if (lock.isHeld() && other.getFileName().toString().startsWith(PREFIX)) {
                    recover(other);
                }
            }
            this.root = Files.createDirectory(folder.resolve(PREFIX + Long.toHexString(System.nanoTime())));
        } catch (IOException e) {
            lock.close();
            throw e;
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Writes a new file, out of sight. */
    void add(String name, Content content) throws IOException {
        try (FileChannel file = create(name)) {
            content.writeTo(Channels.newOutputStream(file));
            // Some file systems report a full disk only now.
            file.force(false);
        }
    }

    /** Removes the named old files and puts the new ones in place, or leaves everything as it was. */
    synchronized void commit(Collection<String> oldNames) throws IOException {
        requireRunning();
        Path aside = Files.createDirectory(root.resolve(LEAVING));
        List<Path> arrived = new ArrayList<>();
        swapping = true;
        try {
            for (String name : oldNames) {
                if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    Files.move(folder.resolve(name), aside.resolve(name));
                }
            }
            aside = Files.move(aside, root.resolve(LEFT));
            for (Path file : list(root.resolve(NEW))) {
                arrived.add(Files.move(file, folder.resolve(file.getFileName())));
            }
        } catch (IOException e) {
            for (Path file : arrived) {
                Files.move(file, root.resolve(NEW).resolve(file.getFileName()));
            }
            moveAll(Files.move(aside, root.resolve(LEAVING)));
            swapping = false;
            throw e;
        }
        swapping = false;
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            throw new CancellationException("The process is ending.");
        }
    }

    private synchronized FileChannel create(String name) throws IOException {
        requireRunning();
        Path file = Files.createDirectories(root.resolve(NEW)).resolve(name);
        return FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    private void requireRunning() {
        if (discarded) {
            throw new CancellationException("The process is ending.");
        }
    }

    private synchronized void discard() {
        discarded = true;
        try (lock) {
            if (!swapping) {
                delete(root);
            }
        } catch (IOException e) {
            // What is left is hidden, and the next run into this folder removes it.
        }
    }

    private void recover(Path abandoned) throws IOException {
        moveAll(abandoned.resolve(Files.exists(abandoned.resolve(LEFT)) ? NEW : LEAVING));
        delete(abandoned);
    }

    private void moveAll(Path from) throws IOException {
        for (Path file : list(from)) {
            Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static List<Path> list(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.toList();
        }
    }

    private static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : list(path)) {
                delete(entry);
            }
        }
        Files.deleteIfExists(path);
    }
}
