package sparc.transport.udp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import sparc.internal.util.Digests;
import sparc.internal.util.TextFiles;

/**
 * A secret that both ends share. With it, only its holders can deliver data or steer a transfer. Nothing is encrypted,
 * as amateur bands require.
 */
public final class LinkKey {

    private static final Pattern NOT_TEXT = Pattern.compile("[\\uFFFD\\p{Cc}&&[^\\t\\r\\n]]");

    private final byte[] secret;

    private LinkKey(byte[] secret) {
        require(secret.length > 0, "a key cannot be empty");
        this.secret = secret;
    }

    /** A key of these bytes, of which 32 random ones are enough. */
    public static LinkKey of(byte[] secret) {
        return new LinkKey(secret.clone());
    }

    /** The key in a file of up to 1 MiB. If that is text, its encoding, line endings and outer spaces do not matter. */
    public static LinkKey read(Path file) throws IOException {
        try {
            byte[] bytes = TextFiles.bytes(file, 1 << 20);
            String text = TextFiles.decode(bytes);
            return new LinkKey(
                    NOT_TEXT.matcher(text).find()
                            ? bytes
                            : String.join("\n", text.strip().lines().toList()).getBytes(UTF_8));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("key file " + file + ": " + e.getMessage(), e);
        }
    }

    byte[] tag(byte[] bytes, int length) {
        return Arrays.copyOf(Digests.hmac(secret, bytes, 0, length), Digests.TAG_BYTES);
    }

    /** The key for one transfer's frames, so that those of a recorded transfer are of no use in another. */
    byte[] forFrames(long transfer, long session) {
        byte[] context = ByteBuffer.allocate(22)
                .put("frames".getBytes(UTF_8))
                .putLong(transfer)
                .putLong(session)
                .array();
        return Digests.hmac(secret, context, 0, context.length);
    }
}
