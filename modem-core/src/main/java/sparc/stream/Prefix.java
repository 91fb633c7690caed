package sparc.stream;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import sparc.internal.util.Digests;

/** The start of a stream that both ends already hold, so that a transfer can go on after it. Immutable. */
public final class Prefix {

    private final long length;
    private final MessageDigest digest;

    private Prefix(long length, MessageDigest digest) {
        this.length = length;
        this.digest = digest;
    }

    /** No bytes. */
    public static Prefix empty() {
        return new Prefix(0, Digests.sha256());
    }

    /** The next {@code length} bytes of the input, or all if there are fewer. */
    public static Prefix read(InputStream input, long length) throws IOException {
        MessageDigest digest = Digests.sha256();
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int count = 1; count > 0; total += count) {
            count = input.readNBytes(buffer, 0, (int) Math.min(buffer.length, length - total));
            digest.update(buffer, 0, count);
        }
        return new Prefix(total, digest);
    }

    public long length() {
        return length;
    }

    /** The SHA-256 of its bytes. */
    public byte[] sha256() {
        return continuation().digest();
    }

    /** A digest that has been fed its bytes. */
    MessageDigest continuation() {
        try {
            return (MessageDigest) digest.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError("the JDK's SHA-256 can be cloned", e);
        }
    }
}
