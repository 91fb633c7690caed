package sparc.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.channel.NoiseLevel;
import sparc.profile.SharedChannel;
import sparc.profile.SharedChannelPlanner;
import sparc.profile.Topology;
import sparc.stream.Receiver;
import sparc.stream.SampleFrame;
import sparc.stream.Superposition;
import sparc.stream.Transmitter;

/** Two transmitters send at once, their samples add, and one receiver decodes both. */
public final class MultipleAccess {

    private MultipleAccess() {}

    public static void main(String[] arguments) {
        List<String> messages = List.of("from the first sender", "from the second sender");
        SharedChannel plan = SharedChannelPlanner.of(
                        Topology.MAC, List.of(1.05, 1.05), List.of(new Snr(15), new Snr(15)))
                .plan();

        Flux<SampleFrame> slots = Superposition.of(IntStream.range(0, 2)
                        .mapToObj(user -> Flux.just(UTF_8.encode(messages.get(user)))
                                .transform(Transmitter.of(plan.forUser(user))))
                        .toList())
                .transform(Channel.awgn().at(NoiseLevel.of(plan.totalSnr())));

        Receiver.create()
                .split(
                        slots,
                        2,
                        (user, stream) -> stream.doOnNext(
                                        bytes -> System.out.println("user " + (user + 1) + ": " + UTF_8.decode(bytes)))
                                .then())
                .block();
    }
}
