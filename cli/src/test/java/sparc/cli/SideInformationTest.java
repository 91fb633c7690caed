package sparc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.channel.Interference;
import sparc.internal.json.JsonObject;
import sparc.transport.signal.SignalFormat;
import sparc.transport.signal.SignalSource;

class SideInformationTest extends Workspace {
    private static final SignalFormat FLOATS = SignalFormat.named("rf32");

    private float[] writeNoise(String name, int count, double power) throws IOException {
        float[] values = new Interference(power, 1).during(0, count);
        Files.write(file(name), FLOATS.encode(values).array());
        return values;
    }

    private float[] read(String name) throws IOException {
        FloatBuffer all = SignalSource.open(file(name), FLOATS)
                .values()
                .reduce(FloatBuffer.allocate(100_000), FloatBuffer::put)
                .block();
        return Arrays.copyOf(all.array(), all.position());
    }

    private static double error(float[] one, float[] other) {
        assertThat(other).hasSameSizeAs(one);
        return IntStream.range(0, one.length)
                .mapToDouble(i -> Math.pow(one[i] - other[i], 2))
                .average()
                .orElseThrow();
    }

    @Test
    void theReportGivesTheDistortionThatDecompressLeaves() throws IOException {
        float[] signal = writeNoise("x.f32", 5000, 4);
        run("compress /x.f32 --rate 1.5 --out /z --report /r.json").assertExit(0);
        run("decompress /z --out /y.f32").assertExit(0);

        assertThat(Files.size(file("z"))).isLessThanOrEqualTo(937);
        assertThat(json("r.json").number("distortion"))
                .isCloseTo(error(signal, read("y.f32")), withinPercentage(0.1))
                .isGreaterThan(json("r.json").number("bound"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "cu8", "sigmf"})
    void aCompressedRecordingStillDemodulates(String kind) {
        run("modulate /in --profile r1.5-fast --sps 2 --out /x." + kind).assertExit(0);
        run("compress /x." + kind + " --rate 3 --effort 2 --out /z").assertExit(0);
        run("decompress /z --out /y." + kind).assertExit(0);

        assertThat(run("demodulate /y." + kind + " --sps 2 --out -")
                        .assertExit(0)
                        .out())
                .isEqualTo(data);
    }

    @Test
    void unusableFilesLeaveNoOutput() throws IOException {
        writeNoise("x.f32", 600, 1);
        run("compress /x.f32 --rate 2 --out /z").assertExit(0);
        run("compress /x.f32 --rate 2 --side-snr-db 10 --out /bins").assertExit(0);
        Files.write(file("cut"), Arrays.copyOf(Files.readAllBytes(file("z")), 100));
        Files.write(file("odd.f32"), new byte[6]);

        assertThat(run("decompress /cut --out /out").assertExit(2).err()).contains("ends at byte 100");
        assertThat(run("decompress /in --out /out").assertExit(2).err()).contains("not a file from sparc compress");
        assertThat(run("decompress /bins --out /out").assertExit(2).err()).contains("--side");
        assertThat(run("compress /odd.f32 --rate 2 --out /out").assertExit(2).err())
                .contains("ends 2 bytes into a sample");
        assertThat(file("out")).doesNotExist();
        run("decompress /bins --side /x.f32 --out /out").assertExit(0);
    }

    @Test
    void aFileCrossesDirtyPaper() throws IOException {
        float[] received = writeNoise("s.f32", 20_000, 3);
        run("encode /in --dirty-paper 3 --interference /s.f32 --out /x.f32").assertExit(0);
        float[] sent = read("x.f32");
        IntStream.range(0, sent.length).forEach(i -> received[i] += sent[i]);
        Files.write(
                file("y.f32"),
                FLOATS.encode(Channel.awgn().passAt(Arrays.copyOf(received, sent.length), Snr.ofDb(20)))
                        .array());

        assertThat(run("decode /y.f32 --dirty-paper 3 --out -").assertExit(0).out())
                .isEqualTo(data);
        assertThat(run("encode /s.f32 --dirty-paper 3 --interference /s.f32 --out /long.f32")
                        .assertExit(2)
                        .err())
                .contains("the interference ends");
    }

    @Test
    void simulationsReportEachSchemeBesideItsLimit() throws IOException {
        Files.writeString(
                file("tiny.json"),
                "{\"sections\": 3, \"section_size\": 32, \"samples\": 10, \"dictionary\": \"gaussian\"}");
        run("distortion --rate 1 --side-snr-db 15 --samples 16k --effort 16 --report /w.json")
                .assertExit(0);
        run("simulate --profile /tiny.json --dirty-paper 3 --bin-size 8 --snr-db 20 --frames 300 --report /d.json")
                .assertExit(0);

        List<JsonObject> schemes = json("w.json").objects("points");
        assertThat(schemes.get(0).number("distortion"))
                .isBetween(schemes.get(0).number("bound"), 0.92 * schemes.get(1).number("distortion"));
        assertThat(json("d.json").objects("points").get(0).number("fer")).isLessThan(0.03);
        assertThat(json("d.json").objects("points").get(0).number("transmit_power"))
                .isCloseTo(1, within(0.1));
    }
}
