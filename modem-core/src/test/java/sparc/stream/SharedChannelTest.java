package sparc.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import sparc.Signals;
import sparc.Snr;
import sparc.profile.SharedChannel;
import sparc.profile.SharedChannelPlanner;
import sparc.profile.Topology;

class SharedChannelTest {

    private static final SharedChannel PLAN = SharedChannelPlanner.of(
                    Topology.MAC, List.of(0.5, 0.5, 0.5), Collections.nCopies(3, new Snr(5)))
            .sectionSizes(List.of(64, 64, 128))
            .plan();

    private final ReceptionStatistics statistics = new ReceptionStatistics();
    private final List<byte[]> data =
            List.of(Signals.randomBytes(900, 1), Signals.randomBytes(1000, 2), Signals.randomBytes(800, 3));
    private final List<List<SampleFrame>> frames = IntStream.range(0, 3)
            .mapToObj(user -> Signals.transmit(data.get(user), PLAN.forUser(user)))
            .toList();
    private final List<ByteArrayOutputStream> outputs =
            Stream.generate(ByteArrayOutputStream::new).limit(3).toList();

    /** Each string names the users that put their next frame into that slot. */
    private void receive(Snr snr, String... schedule) {
        List<Iterator<SampleFrame>> queues = frames.stream().map(List::iterator).toList();
        Flux<SampleFrame> slots = Flux.fromArray(schedule)
                .index((index, users) -> Superposition.slot(
                        index,
                        users.chars()
                                .mapToObj(user -> queues.get(user - '1').next())
                                .toList()))
                .map(slot -> slot.withSamples(Signals.withNoise(slot.samples(), snr, slot.index())));
        Receiver.create()
                .threads(1)
                .onFrame(statistics)
                .split(
                        slots,
                        3,
                        (user, bytes) -> bytes.doOnNext(buffer -> outputs.get(user)
                                        .write(buffer.array(), buffer.arrayOffset(), buffer.remaining()))
                                .then())
                .block();
    }

    /** All have the same power, so that alone does not tell who is there. The noise is not what was planned, either. */
    @ParameterizedTest
    @ValueSource(doubles = {14, 1000})
    void theReceiverWorksOutWhoIsInEachSlot(double snr) {
        assertThat(frames).allMatch(own -> own.size() == 3);

        receive(new Snr(snr), "3", "12", "123", "2", "13");

        IntStream.range(0, 3)
                .forEach(user -> assertThat(outputs.get(user).toByteArray()).isEqualTo(data.get(user)));
        assertThat(statistics.framesFailed()).isZero();
    }

    @Test
    void aUserThatStopsOrNeverComesCostsTheOthersNothing() {
        assertThatThrownBy(() -> receive(new Snr(15), "13", "3", "3"))
                .isInstanceOf(IncompleteStreamException.class)
                .hasMessageMatching("user 1: missing everything from byte \\d+ on; user 2: no frame arrived");
        assertThat(outputs.get(2).toByteArray()).isEqualTo(data.get(2));
    }

    @Test
    void aSlotThatIsTooNoisyFailsAndIsNotTakenForSilence() {
        assertThatThrownBy(() -> receive(new Snr(3), "123")).hasMessageContaining("user 3: the only frame failed");
        assertThat(statistics.framesFailed()).isEqualTo(1);
    }

    @Test
    void slotsOfSeveralStreamsNeedAsManyOutputs() {
        StepVerifier.create(
                        Flux.just(Superposition.slot(0, List.of(frames.get(0).get(0))))
                                .transform(Receiver.create()))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContaining("carry 3 streams"));
    }
}
