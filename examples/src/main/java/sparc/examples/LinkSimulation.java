package sparc.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.profile.Profile;
import sparc.profile.Profiles;
import sparc.sim.ErrorCounts;
import sparc.sim.Simulation;
import sparc.stream.Receiver;
import sparc.stream.Transmitter;

/** Sends a message through noise in memory, then measures how often frames are lost near the code's threshold. */
public final class LinkSimulation {

    private LinkSimulation() {}

    public static void main(String[] arguments) {
        Profile profile = Profiles.named("r1.5-fast");

        Flux.just(UTF_8.encode("CQ CQ, this crossed a noisy channel"))
                .transform(Transmitter.of(profile))
                .transform(Channel.awgn().atSnrDb(11).seeded(7))
                .transform(Receiver.create())
                .toIterable()
                .forEach(bytes -> System.out.println(UTF_8.decode(bytes)));

        for (double ebN0Db : new double[] {5.0, 5.2, 5.4}) {
            ErrorCounts counts = Simulation.of(profile).frames(100).run(Snr.ofEbN0Db(ebN0Db, profile.rate()));
            System.out.printf("Eb/N0 %.1f dB: %d of %d frames lost%n", ebN0Db, counts.frameErrors(), counts.frames());
        }
    }
}
