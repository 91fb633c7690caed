package sparc.internal.util;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads data that ships in the jar. */
public final class Resources {

    private Resources() {}

    /** The resource of this name in the owner's package. */
    public static byte[] read(Class<?> owner, String name) {
        try (InputStream resource = requireNonNull(owner.getResourceAsStream(name), name)) {
            return resource.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
