package sparc.transport.file;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.require;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.transport.internal.Io;

/**
 * A file that appears under its name only when it is whole. Until then the bytes go to a hidden file beside it, which
 * {@link #close} removes, so a failure leaves nothing behind and harms no earlier file of that name.
 *
 * <pre>{@code
 * try (OutputFile output = OutputFile.create(path)) {
 *     output.write(bytes).block();
 *     output.commit();
 * }
 * }</pre>
 */
public final class OutputFile implements Closeable {

    private final String name;
    private final WritableByteChannel channel;
    private final @Nullable Draft draft;
    private final AtomicLong size = new AtomicLong();

    private record Draft(Path path, FileChannel channel, Path target, boolean replace) {}

    private OutputFile(String name, WritableByteChannel channel, @Nullable Draft draft) {
        this.name = name;
        this.channel = channel;
        this.draft = draft;
    }

    /**
     * A new file.
     *
     * @throws FileAlreadyExistsException if there is one of that name, now or at {@link #commit}
     */
    public static OutputFile create(Path target) throws IOException {
        return open(target, false);
    }

    /** A file that takes the place of any other of that name. */
    public static OutputFile replace(Path target) throws IOException {
        return open(target, true);
    }

    /** A stream, which takes the bytes as they come and so cannot be held back. It is closed with this. */
    public static OutputFile of(OutputStream stream, String name) {
        return new OutputFile(name, Channels.newChannel(stream), null);
    }

    private static OutputFile open(Path path, boolean replace) throws IOException {
        require(!Files.isDirectory(path), "%s is a directory; name a file to write", path);
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            // A pipe or a device, such as /dev/null, must be written to and never replaced.
            return of(Files.newOutputStream(path, StandardOpenOption.WRITE), path.toString());
        }
        if (!replace && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(path.toString());
        }
        Path target = Files.exists(path) ? path.toRealPath() : path;
        Path directory = requireNonNull(target.toAbsolutePath().getParent());
        require(Files.isDirectory(directory), "cannot write %s: there is no directory %s", path, directory);
        Path hidden = directory.resolve(".sparc-"
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()) + ".part");
        try {
            FileChannel channel = FileChannel.open(hidden, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            return new OutputFile(path.toString(), channel, new Draft(hidden, channel, target, replace));
        } catch (FileSystemException e) {
            throw new FileSystemException(
                    path.toString(), null, e.getReason() == null ? "permission denied" : e.getReason());
        }
    }

    /** Appends the bytes, on the thread that emits them, which must be one that may block. */
    public Mono<Void> write(Flux<ByteBuffer> bytes) {
        return bytes.doOnNext(buffer -> Io.on(name, () -> write(buffer))).then();
    }

    /** Appends the buffer's remaining bytes. */
    public void write(ByteBuffer bytes) throws IOException {
        ByteBuffer rest = bytes.duplicate();
        while (rest.hasRemaining()) {
            size.addAndGet(channel.write(rest));
        }
    }

    /** The bytes written so far. */
    public long size() {
        return size.get();
    }

    /** Puts the bytes safely on disk and gives the file its name. */
    public void commit() throws IOException {
        if (draft == null) {
            return;
        }
        draft.channel.force(true);
        draft.channel.close();
        if (!draft.replace) {
            Files.move(draft.path, draft.target);
            return;
        }
        if (Files.exists(draft.target)
                && draft.target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft.path, Files.getPosixFilePermissions(draft.target));
        }
        Files.move(draft.path, draft.target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Discards the bytes unless they were committed. */
    @Override
    public void close() throws IOException {
        try (channel) {
            if (draft != null) {
                Files.deleteIfExists(draft.path);
            }
        }
    }
}
