package sparc.stream;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.profile.SharedChannel;

/** Adds users' frames into the slots of a {@link SharedChannel}. */
public final class Superposition {

    private Superposition() {}

    /**
     * Slots from each user's frames, as made by {@code Transmitter.of(plan.forUser(user))}. It goes at the pace of the
     * slowest, and a user whose frames have ended is silent.
     */
    public static Flux<SampleFrame> of(List<Flux<SampleFrame>> users) {
        List<Flux<Optional<SampleFrame>>> endless = users.stream()
                .map(frames -> frames.map(Optional::of)
                        .concatWith(Mono.just(Optional.<SampleFrame>empty()).repeat()))
                .toList();
        return Flux.zip(endless, 1, Superposition::present)
                .takeWhile(frames -> !frames.isEmpty())
                .index(Superposition::slot);
    }

    private static List<SampleFrame> present(Object[] optionals) {
        return Arrays.stream(optionals)
                .flatMap(frame -> ((Optional<?>) frame).stream())
                .map(SampleFrame.class::cast)
                .toList();
    }

    /**
     * The sum of one or more users' frames.
     *
     * @throws IllegalArgumentException unless they follow the same plan
     */
    public static SampleFrame slot(long index, List<SampleFrame> frames) {
        SharedChannel plan = planOf(frames.get(0));
        float[] sum = new float[frames.get(0).samples().length];
        for (SampleFrame frame : frames) {
            require(
                    planOf(frame).users().equals(plan.users()),
                    "the users were given different rates, SNRs or section sizes");
            for (int i = 0; i < sum.length; i++) {
                sum[i] += frame.samples()[i];
            }
        }
        return new SampleFrame(plan.forAll(), index, sum);
    }

    private static SharedChannel planOf(SampleFrame frame) {
        return frame.profile()
                .sharedChannel()
                .orElseThrow(() -> invalid(
                        "profile %s is not that of a user of a shared channel",
                        frame.profile().name()));
    }
}
