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
import sparc.transport.file.OutputFile;
import sparc.transport.journal.JournalWriter;
import sparc.transport.udp.Delivery;
import sparc.transport.udp.NetworkFaults;
import sparc.transport.udp.ReceiveOptions;
import sparc.transport.udp.RelayOptions;
import sparc.transport.udp.SendOptions;
import sparc.transport.udp.UdpReceiver;
import sparc.transport.udp.UdpRelay;
import sparc.transport.udp.UdpSender;

/** {@code FileTransfer IN OUT JOURNAL} sends a file through a noisy, lossy relay over loopback UDP, and records what arrives. */
public final class FileTransfer {

    private FileTransfer() {}

    public static void main(String[] arguments) throws IOException {
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        ReceiveOptions receiving =
                ReceiveOptions.of(Receiver.create()).journal(JournalWriter.to(Path.of(arguments[2])));
        RelayOptions relaying = RelayOptions.of(Channel.awgn().atSnrDb(12)::pass)
                .faults(NetworkFaults.none().loss(0.05));

        try (UdpReceiver receiver = UdpReceiver.listen(anyPort, receiving);
                UdpRelay relay = UdpRelay.start(anyPort, receiver.address(), relaying);
                UdpSender sender = UdpSender.to(relay.address(), SendOptions.twoWay())) {

            Mono<Delivery> arrival = receiver.receive(name -> OutputFile.create(Path.of(arguments[1])));
            Mono<Long> sending = sender.sendFile(Path.of(arguments[0]), Transmitter.of(Profiles.standard()));

            Mono.when(
                            arrival.doOnNext(
                                    file -> System.out.println(file.bytes() + " bytes arrived and were verified")),
                            sending)
                    .block();
        }
    }
}
