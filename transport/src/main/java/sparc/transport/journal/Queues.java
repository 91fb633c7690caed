package sparc.transport.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;

/** Opens Chronicle queues, and guards against its habit of creating whatever path it is given. */
final class Queues {

    /** A record may fill a quarter of a block, and the largest is just under 1.25 MiB. The default makes 80 MiB files. */
    private static final int BLOCK_BYTES = 5 << 20;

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

    static boolean isVacant(Path directory) throws IOException {
        return !Files.exists(directory) || (Files.isDirectory(directory) && !holds(directory, name -> true));
    }

    private static boolean holds(Path directory, Predicate<String> name) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> String.valueOf(file.getFileName())).anyMatch(name);
        }
    }

    /** Chronicle reports trouble with its files through many unchecked types, and InternalError from mapped memory. */
    static UncheckedIOException failure(Path directory, Throwable cause) {
        Throwable root = cause;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String reason = root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
        return new UncheckedIOException(new IOException("journal " + directory + ": " + reason, cause));
    }
}
