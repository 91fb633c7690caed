package sparc.transport.udp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparc.internal.util.Digests;
import sparc.profile.Profile;
import sparc.profile.Profiles;
import sparc.stream.SampleFrame;
import sparc.transport.Fixtures;
import sparc.transport.internal.ProfileText;
import sparc.transport.udp.Datagram.Announcement;
import sparc.transport.udp.Datagram.Feedback;
import sparc.transport.udp.Datagram.Samples;
import sparc.transport.udp.Datagram.State;

class DatagramLayoutTest {

    private static final List<Datagram> EXAMPLES = List.of(
            new Announcement(-2, State.RUNNING, true, 0, null),
            new Announcement(
                    1,
                    State.DONE,
                    false,
                    1L << 40,
                    new ProfilePart(7, 90, 80, UTF_8.encode("\"seed\":0}").slice())),
            new Samples(1, 2, 3, 4, SampleFormat.FLOAT32, FloatBuffer.wrap(new float[] {1.5f, -0.25f})),
            new Samples(1, 2, 3, 4, SampleFormat.INT16, FloatBuffer.wrap(new float[] {32767, Float.NaN, -7})),
            new Feedback(1, State.FAILED, 99));

    @Test
    void version1IsUnchanged() throws IOException {
        List<String> golden =
                new String(Fixtures.golden("datagrams-v1.hex"), UTF_8).lines().toList();

        assertThat(golden)
                .map(line -> DatagramLayout.read(HexFormat.of().parseHex(line)))
                .isEqualTo(EXAMPLES);
        assertThat(EXAMPLES)
                .map(datagram -> HexFormat.of().formatHex(DatagramLayout.write(datagram)))
                .isEqualTo(golden);
    }

    @ParameterizedTest
    @EnumSource(SampleFormat.class)
    void everyProfileFitsTheMtu(SampleFormat format) {
        for (Profile profile : Profiles.all()) {
            ProfileText wire = ProfileText.of(profile);
            List<Samples> datagrams =
                    new WireFrame(new SampleFrame(profile, 0, new float[profile.samples()]), wire, format).split(1);

            assertThat(datagrams.stream()
                            .mapToInt(samples -> samples.values().limit())
                            .sum())
                    .isEqualTo(profile.samples());
            assertThat(Stream.concat(
                            datagrams.stream(),
                            Stream.of(new Announcement(
                                    1,
                                    State.RUNNING,
                                    true,
                                    0,
                                    ProfilePart.of(wire).get(0)))))
                    .allMatch(datagram -> DatagramLayout.write(datagram).length + 48 <= 1500);
        }
    }

    @Property(tries = 50, seed = "1")
    void sixteenBitsKeepAnyLevelToOnePartIn60000(@ForAll @IntRange(min = -15, max = 30) int exponent) {
        Random random = new Random(exponent);
        float peak = (float) Math.pow(10, exponent);
        float[] values = new float[700];
        for (int i = 0; i < values.length; i++) {
            values[i] = random.nextFloat(-peak, peak);
        }
        Samples read = (Samples) DatagramLayout.read(
                DatagramLayout.write(new Samples(1, 2, 3, 4, SampleFormat.INT16, FloatBuffer.wrap(values))));

        assertThat(read.values().array()).containsExactly(values, within(peak / 60_000));
    }

    @Test
    void damageAnywhereIsCaught() {
        byte[] bytes = DatagramLayout.write(EXAMPLES.get(1));
        for (int i = 0; i < bytes.length; i++) {
            byte[] flipped = bytes.clone();
            flipped[i] ^= 4;
            byte[] cut = Arrays.copyOf(bytes, i);
            assertThatIllegalArgumentException().isThrownBy(() -> DatagramLayout.read(flipped));
            assertThatIllegalArgumentException().isThrownBy(() -> DatagramLayout.read(cut));
        }
    }

    @Property(tries = 3000, seed = "1")
    void aMalformedDatagramWithAGoodChecksumNeverCrashes(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = DatagramLayout.write(EXAMPLES.get(random.nextInt(EXAMPLES.size())));
        byte[] bytes = Arrays.copyOf(whole, random.nextBoolean() ? whole.length : random.nextInt(4, whole.length + 9));
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, Digests.crc32c(bytes, 0, bytes.length - 4));

        assertThat(catchThrowable(() -> DatagramLayout.read(bytes)))
                .satisfiesAnyOf(
                        error -> assertThat(error).isNull(),
                        error -> assertThat(error).isInstanceOf(IllegalArgumentException.class));
    }
}
