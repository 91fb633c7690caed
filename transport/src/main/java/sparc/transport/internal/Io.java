package sparc.transport.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;

/** Lets code that throws {@link IOException} run inside a pipeline. */
public final class Io {

    /** Work that may fail. */
    public interface Action {
        void run() throws IOException;
    }

    private Io() {}

    /** Runs the action, and if it fails, says which file was concerned: a bare "No space left on device" does not. */
    public static void on(Object file, Action action) {
        try {
            action.run();
        } catch (FileSystemException e) {
            throw new UncheckedIOException(e);
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException(file + ": " + e.getMessage(), e));
        }
    }
}
