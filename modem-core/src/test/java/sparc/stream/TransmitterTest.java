package sparc.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import sparc.Signals;
import sparc.profile.OuterCode;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;
import sparc.profile.Profiles;

class TransmitterTest {

    private static final Profile PROFILE = Profiles.named("r1.0-short");

    @Property(tries = 30, seed = "1")
    void framesDoNotDependOnHowTheInputIsDivided(@ForAll @IntRange(min = 1, max = 500) int piece) {
        byte[] bytes = Signals.randomBytes(500, 1);
        Flux<ByteBuffer> pieces = Flux.range(0, 499 / piece + 1)
                .map(i -> ByteBuffer.wrap(bytes, i * piece, Math.min(piece, 500 - i * piece)));

        assertThat(pieces.transform(Transmitter.of(PROFILE)).collectList().block())
                .isEqualTo(Signals.transmit(bytes, PROFILE));
    }

    @Test
    void readsAnEndlessSourceOnlyAsFarAsIsAskedFor() {
        AtomicInteger buffers = new AtomicInteger();
        Flux<ByteBuffer> endless = Flux.<ByteBuffer>generate(
                        sink -> sink.next(ByteBuffer.allocate(PROFILE.payloadBytes())))
                .doOnNext(buffer -> buffers.incrementAndGet());

        StepVerifier.create(endless.transform(Transmitter.of(PROFILE)).map(SampleFrame::index), 0)
                .thenRequest(2)
                .expectNext(0L, 1L)
                .thenCancel()
                .verify();

        assertThat(buffers.get()).isBetween(2, 3);
    }

    @Test
    void transmitsAtPowerOneEvenForZeros() {
        Profile profile = Profiles.standard();
        for (SampleFrame frame : Signals.transmit(new byte[5000], profile)) {
            double power = IntStream.range(0, profile.samples())
                    .mapToDouble(i -> Math.pow(frame.samples()[i], 2))
                    .average()
                    .orElseThrow();
            assertThat(power).isCloseTo(1, within(0.06));
        }
    }

    @Test
    void refusesACodeTooSmallForAStream() {
        Profile tiny = Profile.of("tiny", 16, 16, 1, new PowerAllocation.Flat(), new OuterCode.None());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Transmitter.of(tiny))
                .withMessageContaining("at least 368");
    }
}
