package sparc.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads the text files that users write. */
public final class TextFiles {

    private TextFiles() {}

    /** The file's bytes, up to a limit that is a whole number of mebibytes. */
    public static byte[] bytes(Path file, int mostBytes) throws IOException {
        require(!Files.isDirectory(file), "it is a directory");
        try (InputStream input = Files.newInputStream(file)) {
            byte[] bytes = input.readNBytes(mostBytes + 1);
            require(bytes.length <= mostBytes, "it is larger than the limit of %d MiB", mostBytes >> 20);
            return bytes;
        }
    }

    /**
     * A file as text. UTF-16 and UTF-32 are told by their zero bytes; anything else is read as UTF-8, so a legacy code page
     * leaves U+FFFD for what is not ASCII.
     */
    public static String read(Path file, int mostBytes) throws IOException {
        return decode(bytes(file, mostBytes));
    }

    /** Likewise for bytes in hand. */
    public static String decode(byte[] bytes) {
        return new String(bytes, charset(bytes)).replace("\uFEFF", "");
    }

    private static Charset charset(byte[] bytes) {
        int[] zeros = new int[4];
        int looked = Math.min(bytes.length, 256);
        for (int i = 0; i < looked; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int total = Arrays.stream(zeros).sum();
        if (total <= looked / 8) {
            return UTF_8;
        }
        String order = zeros[0] > zeros[3] ? "BE" : "LE";
        return Charset.forName((total > looked * 5 / 8 ? "UTF-32" : "UTF-16") + order);
    }
}
