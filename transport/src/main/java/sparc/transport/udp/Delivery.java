package sparc.transport.udp;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import sparc.stream.ReceptionStatistics;

/**
 * How one transfer ended.
 *
 * @param name as the sender gave it, which is not to be trusted; empty for a stream
 * @param file where it is stored, if it is, and not in a stream
 * @param bytes that are stored or held for a later attempt
 * @param resumedAt how many of them were held from an earlier attempt
 * @param failure why it is not whole, if it is not
 */
public record Delivery(
        String name,
        InetSocketAddress sender,
        Optional<Path> file,
        long bytes,
        long resumedAt,
        ReceptionStatistics statistics,
        Optional<Throwable> failure) {}
