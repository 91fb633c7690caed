package sparc.transport.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import sparc.stream.IncompleteStreamException;
import sparc.stream.SampleFrame;
import sparc.transport.Fixtures;

class SampleFileTest {

    private final byte[] data = Fixtures.randomBytes(300);
    private final byte[] file = Fixtures.join(
                    Fixtures.frames(data, Fixtures.SHORT).transform(SampleFile.writer()))
            .block();

    private static Flux<SampleFrame> read(byte[] bytes) {
        return Flux.just(ByteBuffer.wrap(bytes)).transform(SampleFile.reader(Fixtures.SHORT));
    }

    @Property(tries = 20, seed = "1")
    void readsWhatItWroteInPiecesOfAnySize(@ForAll @IntRange(min = 1, max = 9000) int piece) {
        Flux<ByteBuffer> pieces = Flux.range(0, (file.length - 1) / piece + 1)
                .map(i -> ByteBuffer.wrap(file, i * piece, Math.min(piece, file.length - i * piece)));

        assertThat(pieces.transform(SampleFile.reader(Fixtures.SHORT))
                        .collectList()
                        .block())
                .isEqualTo(Fixtures.frames(data, Fixtures.SHORT).collectList().block());
    }

    @Test
    void aFileOfVersion1FramesStillDecodes() throws IOException {
        assertThat(Fixtures.decode(read(Fixtures.golden("frames-v1.f32"))).block())
                .asString(UTF_8)
                .isEqualTo(Fixtures.GOLDEN_TEXT);
    }

    @Test
    void aTruncatedFileYieldsItsWholeFramesAndSaysSo() {
        StepVerifier.create(read(Arrays.copyOf(file, file.length - 5)))
                .expectNextCount(2)
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(IncompleteStreamException.class)
                        .hasMessageContaining("ends 1150 samples into a frame of 1152"));
    }

    @Test
    void foreignFilesAreRefused() {
        FloatBuffer samples =
                ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        ByteBuffer bigEndian = ByteBuffer.allocate(file.length);
        ByteBuffer doubles = ByteBuffer.allocate(2 * file.length).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer shorts = ByteBuffer.allocate(file.length / 2).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < samples.limit(); i++) {
            bigEndian.putFloat(samples.get(i));
            doubles.putDouble(samples.get(i) * 1.001);
            shorts.putShort((short) (4000 * samples.get(i)));
        }
        for (byte[] foreign : List.of(
                bigEndian.array(),
                doubles.array(),
                shorts.array(),
                Fixtures.randomBytes(9000),
                "Some notes.\n".getBytes(UTF_8))) {
            StepVerifier.create(read(foreign)).verifyError(IllegalArgumentException.class);
        }
    }
}
