package sparc.examples;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import reactor.core.publisher.Mono;
import sparc.channel.Channel;
import sparc.profile.Profiles;
import sparc.stream.Receiver;
import sparc.stream.Transmitter;
import sparc.transport.file.ByteSource;
import sparc.transport.file.OutputFile;
import sparc.transport.journal.JournalWriter;
import sparc.transport.udp.DatagramLoss;
import sparc.transport.udp.SendOptions;
import sparc.transport.udp.UdpReceiver;
import sparc.transport.udp.UdpRelay;
import sparc.transport.udp.UdpSender;

/** {@code FileTransfer IN OUT JOURNAL} sends a file through a noisy relay over loopback UDP, and records what arrives. */
public final class FileTransfer {

    private FileTransfer() {}

    public static void main(String[] arguments) throws IOException {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        Channel channel = Channel.awgn().atSnrDb(12);
        JournalWriter journal = JournalWriter.to(Path.of(arguments[2]));

        try (OutputFile output = OutputFile.create(Path.of(arguments[1]));
                UdpReceiver receiver = UdpReceiver.listen(anyPort);
                UdpRelay relay = UdpRelay.start(anyPort, receiver.address(), channel::pass, DatagramLoss.none());
                UdpSender sender = UdpSender.to(relay.address(), SendOptions.twoWay())) {

            Mono<Void> sending =
                    sender.send(ByteSource.of(Path.of(arguments[0])).transform(Transmitter.of(Profiles.standard())));
            Mono<Void> receiving = receiver.receive(
                    frames -> output.write(frames.transform(journal).transform(Receiver.create())));

            Mono.when(sending, receiving).block();
            output.commit();
            System.out.println(output.size() + " bytes arrived and were verified");
        }
    }
}
