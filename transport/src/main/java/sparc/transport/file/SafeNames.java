package sparc.transport.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Makes file names out of what strangers send. */
final class SafeNames {

    private static final Pattern UNSAFE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}\\uFFFD:*?\"<>|]");
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

    /** Leaves room for a number within the usual 255 bytes. */
    private static final int MOST_BYTES = 230;

    private SafeNames() {}

    /** A path directly inside the directory, which is neither hidden nor like a command's flag. */
    static Path resolve(Path directory, String sent) {
        String name = sent.substring(Math.max(sent.lastIndexOf('/'), sent.lastIndexOf('\\')) + 1);
        name = UNSAFE.matcher(name).replaceAll("_");
        while (name.getBytes(UTF_8).length > MOST_BYTES) {
            name = name.substring(name.offsetByCodePoints(0, 1));
        }
        name = name.replaceAll("^[-. ]+|[. ]+$", "");
        name = name.isEmpty() ? "stream" : DEVICE.matcher(name).matches() ? "_" + name : name;
        try {
            return directory.resolve(name);
        } catch (InvalidPathException e) {
            // This system's file names are not Unicode.
            return directory.resolve(name.replaceAll("\\P{ASCII}", "_"));
        }
    }

    /** "notes.txt" becomes "notes (2).txt". */
    static Path numbered(Path path, int number) {
        String name = String.valueOf(path.getFileName());
        int dot = name.indexOf('.') < 0 ? name.length() : name.indexOf('.');
        return number == 1
                ? path
                : path.resolveSibling(name.substring(0, dot) + " (" + number + ")" + name.substring(dot));
    }
}
