package sparc.transport.udp;

import static sparc.internal.util.Checks.require;

import java.math.BigDecimal;
import java.time.Duration;

/** Measures how long the other end has been quiet. */
final class Silence {

    private final Duration limit;
    private long since = System.nanoTime();

    Silence(Duration limit) {
        this.limit = limit;
    }

    static Duration checked(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), "a timeout must be positive");
        return limit;
    }

    void broken() {
        since = System.nanoTime();
    }

    boolean isTooLong() {
        return Duration.ofNanos(System.nanoTime() - since).compareTo(limit) > 0;
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
