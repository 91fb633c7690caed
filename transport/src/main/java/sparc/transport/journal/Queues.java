package sparc.transport.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;

/** Opens Chronicle queues, and guards against its habit of creating whatever path it is given. */
final class Queues {

    /** A record may fill a quarter of a block. The default block makes even a tiny journal a file of 80 MiB. */
    private static final int BLOCK_BYTES = 4 * EntryLayout.MAX_BYTES;

    private static final String FLAGS = "--add-opens java.base/java.lang.reflect=ALL-UNNAMED"
            + " --add-exports java.base/sun.nio.ch=ALL-UNNAMED --add-exports java.base/jdk.internal.ref=ALL-UNNAMED";

    static {
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private Queues() {}

    static ChronicleQueue open(Path directory, boolean readOnly) {
        requireAccess();
        return SingleChronicleQueueBuilder.binary(directory)
                .rollCycle(RollCycles.FAST_DAILY)
                .blockSize(BLOCK_BYTES)
                .readOnly(readOnly)
                .build();
    }

    /** Without these flags Chronicle fails in a static initialiser, with an error that names none of them. */
    static void requireAccess() {
        Module base = Object.class.getModule();
        Module here = Queues.class.getModule();
        if (!base.isOpen("java.lang.reflect", here)
                || !base.isExported("sun.nio.ch", here)
                || !base.isExported("jdk.internal.ref", here)) {
            throw new IllegalStateException("a journal needs Java to be started with " + FLAGS);
        }
    }

    static boolean isJournal(Path directory) throws IOException {
        return Files.isDirectory(directory)
                && holds(directory, name -> name.endsWith(".cq4") || name.equals("metadata.cq4t"));
    }

    /** A file for each day, oldest first. */
    static List<Path> dataFiles(Path directory) {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".cq4"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Chronicle grows a file a block at a time, with a quarter block to spare, and faults on one that is shorter. */
    static boolean isCutShort(Path directory) {
        return Files.isDirectory(directory)
                && dataFiles(directory).stream()
                        .mapToLong(file -> file.toFile().length())
                        .anyMatch(size -> size > 0 && size % BLOCK_BYTES != BLOCK_BYTES / 4);
    }

    static boolean isVacant(Path directory) throws IOException {
        return !Files.exists(directory) || (Files.isDirectory(directory) && !holds(directory, name -> true));
    }

    private static boolean holds(Path directory, Predicate<String> name) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> String.valueOf(file.getFileName())).anyMatch(name);
        }
    }

    /** Chronicle reports trouble with its files through many unchecked types, and InternalError from mapped memory. */
    static <T> T guard(Path directory, Callable<T> work) {
        try {
            return work.call();
        } catch (EntryLayout.UnknownVersionException e) {
            throw e;
        } catch (Exception | InternalError e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            String reason = Objects.toString(root.getMessage(), root.getClass().getSimpleName());
            throw new UncheckedIOException(new IOException("journal " + directory + ": " + reason, e));
        }
    }
}
