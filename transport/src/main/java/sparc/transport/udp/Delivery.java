package sparc.transport.udp;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sparc.stream.ReceptionStatistics;

/**
 * How one transfer ended.
 *
 * @param name as the sender gave it, which is not to be trusted; empty for a stream
 * @param files where it is stored, if it is, and not in a stream; a multiple-access channel has one for each user
 * @param bytes that are stored or held for a later attempt
 * @param resumedAt how many of them were held from an earlier attempt
 * @param failure why it is not whole, if it is not
 */
public record Delivery(
        String name,
        InetSocketAddress sender,
        List<Path> files,
        long bytes,
        long resumedAt,
        ReceptionStatistics statistics,
        Optional<Throwable> failure) {}
