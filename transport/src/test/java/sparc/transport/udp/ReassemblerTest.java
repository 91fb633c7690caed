package sparc.transport.udp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparc.stream.SampleFrame;
import sparc.transport.Fixtures;
import sparc.transport.internal.ProfileText;

class ReassemblerTest {

    private static final ProfileText PROFILE = ProfileText.of(Fixtures.SHORT);

    private final List<SampleFrame> sent = Fixtures.frames(Fixtures.randomBytes(1000), Fixtures.SHORT)
            .collectList()
            .block();
    private final List<SampleFrame> received = new ArrayList<>();
    private final LinkCounters counters = new LinkCounters();
    private final Reassembler reassembler =
            new Reassembler(announcement(0), counters, frame -> received.add(frame.frame()));

    ReassemblerTest() {
        reassembler.accept(announcement(0));
    }

    private static Datagram.Announcement announcement(long framesSent) {
        return new Datagram.Announcement(
                1,
                Datagram.State.RUNNING,
                true,
                framesSent,
                ProfilePart.of(PROFILE).get(0));
    }

    private List<Datagram.Samples> datagrams(int frame) {
        return new WireFrame(sent.get(frame), PROFILE, SampleFormat.INT16).split(1);
    }

    @Test
    void bearsReorderingAndDuplicatesAcrossFourFrames() {
        List<Datagram.Samples> shuffled = new ArrayList<>();
        IntStream.range(0, 8).forEach(i -> shuffled.addAll(datagrams(i % 4)));
        Collections.shuffle(shuffled, new Random(1));

        shuffled.forEach(reassembler::accept);

        assertThat(received).isEqualTo(sent.subList(0, 4));
    }

    @Test
    void aLostDatagramBecomesErasuresOnceLaterFramesPressOn() {
        reassembler.accept(datagrams(0).get(1));
        IntStream.of(1, 2, 3).forEach(frame -> datagrams(frame).forEach(reassembler::accept));
        assertThat(received).isEmpty();

        reassembler.accept(datagrams(4).get(0));

        float[] expected = sent.get(0).samples().clone();
        Arrays.fill(expected, 0, 576, Float.NaN);
        assertThat(received).hasSize(4).first().isEqualTo(sent.get(0).withSamples(expected));
    }

    @Test
    void anAnnouncementRevealsFramesThatWereLostWhole() {
        reassembler.accept(announcement(2));
        reassembler.accept(datagrams(1).get(0));

        assertThat(received).containsExactly(SampleFrame.lost(Fixtures.SHORT, 0), SampleFrame.lost(Fixtures.SHORT, 1));
        assertThat(counters.drops()).isEqualTo(Map.of(Drop.LATE, 1L));
    }

    @Test
    void wildNumbersAreCountedAndCostLittle() {
        FloatBuffer values = FloatBuffer.allocate(10);
        reassembler.accept(new Datagram.Samples(1, 0, PROFILE.id(), Integer.MAX_VALUE, SampleFormat.INT16, values));
        reassembler.accept(new Datagram.Samples(1, 0, ~PROFILE.id(), 0, SampleFormat.INT16, values));
        reassembler.accept(announcement(1L << 50));

        assertThat(received).hasSize(68);
        assertThat(counters.drops())
                .isEqualTo(Map.of(Drop.MALFORMED, 1L, Drop.UNKNOWN_PROFILE, 1L, Drop.SKIPPED_FRAME, (1L << 50) - 68));
    }
}
