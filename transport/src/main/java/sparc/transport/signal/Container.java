package sparc.transport.signal;

import java.nio.file.Path;
import java.util.Locale;

/** What surrounds a signal's samples in a file. */
public enum Container {
    /** Nothing. */
    RAW,
    /** A WAV header. A complex signal is two channels. */
    WAV,
    /** A SigMF pair of {@code .sigmf-meta} and {@code .sigmf-data}. */
    SIGMF,
    /** Both of those in one {@code .sigmf} archive. */
    SIGMF_ARCHIVE;

    /** The one that a file's name asks for. */
    public static Container of(Path file) {
        return switch (extension(file)) {
            case "wav", "wave" -> WAV;
            case Sigmf.META, Sigmf.DATA -> SIGMF;
            case "sigmf" -> SIGMF_ARCHIVE;
            default -> RAW;
        };
    }

    static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }
}
