package sparc.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.channel.NoiseLevel;
import sparc.profile.Profile;
import sparc.profile.SharedChannel;
import sparc.profile.SharedChannelPlanner;
import sparc.profile.Topology;
import sparc.stream.Receiver;
import sparc.stream.SampleFrame;
import sparc.stream.Superposition;
import sparc.stream.Transmitter;

/** One transmitter superposes two messages. The far receiver decodes its own layer, and the near one decodes both. */
public final class Broadcast {

    private Broadcast() {}

    public static void main(String[] arguments) {
        List<String> messages = List.of("for the near receiver", "for the far receiver");
        List<Snr> snrs = List.of(Snr.ofDb(25), Snr.ofDb(10));
        SharedChannel plan = SharedChannelPlanner.of(Topology.BROADCAST, List.of(1.5, 1.2), snrs)
                .plan();

        Flux<SampleFrame> slots = Superposition.of(IntStream.range(0, 2)
                .mapToObj(user ->
                        Flux.just(UTF_8.encode(messages.get(user))).transform(Transmitter.of(plan.forUser(user))))
                .toList());

        for (int user = 0; user < 2; user++) {
            Profile own = plan.forUser(user);
            slots.transform(Channel.awgn().at(NoiseLevel.of(snrs.get(user))).seeded(user))
                    .map(slot -> new SampleFrame(own, slot.index(), slot.samples()))
                    .transform(Receiver.create())
                    .toIterable()
                    .forEach(bytes -> System.out.println(own.name() + ": " + UTF_8.decode(bytes)));
        }
    }
}
