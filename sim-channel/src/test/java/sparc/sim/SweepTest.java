package sparc.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static sparc.internal.util.Checks.require;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.profile.DecoderType;
import sparc.profile.OuterCode;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;
import sparc.profile.Profiles;

class SweepTest {
    /** One section of two columns is antipodal signalling, whose error rate is Q(√(2·Eb/N0)). */
    private static final Profile ANTIPODAL = Profile.of(
                    "binary", 1, 2, 1 / 8.0, new PowerAllocation.Flat(), new OuterCode.None())
            .withDecoder(new DecoderType.MaximumLikelihood());

    private static final Simulation SHORT =
            Simulation.of(Profiles.named("r1.0-short")).frames(5000).frameErrors(12);
    private static final List<Snr> MARGINAL = List.of(Snr.ofEbN0Db(2.8, 1), Snr.ofEbN0Db(3.2, 1));

    @TempDir
    Path directory;

    private static List<Measurement> run(Sweep sweep, Results results) {
        sweep.run(results, point -> {});
        return results.points();
    }

    @ParameterizedTest
    @ValueSource(strings = {"r.json", "r.csv"})
    void aSweepThatBreaksOffGoesOnToTheSameCounts(String name) throws IOException {
        Sweep sweep = Sweep.of(SHORT).at(MARGINAL);
        Path file = directory.resolve(name);
        Sweep.Listener breaking = new Sweep.Listener() {
            @Override
            public void finished(Measurement point) {}

            @Override
            public void progress(Measurement point, Duration left) {
                require(point.ebN0Db() < 3 || point.counts().frameErrors() < 5, "broken off");
            }
        };

        assertThatIllegalArgumentException().isThrownBy(() -> sweep.run(Results.keptIn(file), breaking));
        assertThat(Results.read(file).points())
                .extracting(point -> point.counts().frameErrors())
                .containsExactly(12L, 5L);
        run(sweep.with(simulation -> simulation.threads(1)), Results.keptIn(file));

        assertThat(Results.read(file).points())
                .extracting(Measurement::counts)
                .containsExactly(SHORT.run(MARGINAL.get(0)), SHORT.run(MARGINAL.get(1)));
        assertThat(directory.toFile().list()).containsExactly(name);
    }

    /** At this rate each SNR ends in …547 millionths of a decibel, so that rounding it twice is a toss-up. */
    @Test
    void everyPointOfAFineGridIsFoundAgain() throws IOException {
        Sweep sweep = Sweep.of(
                        Simulation.of(Scheme.baseline("wimax-576-288-64qam")).frames(1))
                .at(IntStream.range(900, 960)
                        .mapToObj(hundredths -> Snr.ofEbN0Db(hundredths / 100.0, 1.5))
                        .toList());
        run(sweep, Results.keptIn(directory.resolve("r.json")));

        assertThat(run(sweep, Results.keptIn(directory.resolve("r.json")))).hasSize(60);
    }

    @Test
    void aThresholdMeasuredAgainLeavesTheCurveTheSame() {
        assertThat(Simulation.of(Profiles.standard().withThreshold(9)).curve())
                .isEqualTo(Simulation.of(Profiles.standard()).curve());
    }

    @Test
    void itEndsWithTheFirstPointUnderItsTarget() {
        List<Measurement> points = run(Sweep.of(Simulation.of(ANTIPODAL)).until(0.03), Results.empty());

        assertThat(points).hasSizeGreaterThan(3);
        assertThat(points.subList(0, points.size() - 1))
                .allMatch(point -> point.counts().frameErrorRate() > 0.03);
        assertThat(points.get(points.size() - 1).counts().frameErrorRate()).isLessThanOrEqualTo(0.03);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-8, 4, 12})
    void aSearchFindsTheTextbookThresholdFromAnywhere(double startDb) {
        Threshold threshold = Sweep.of(Simulation.of(ANTIPODAL).frameErrors(200))
                .at(List.of(Snr.ofEbN0Db(startDb, ANTIPODAL.rate())))
                .searching(1e-2)
                .run(Results.empty(), point -> {})
                .orElseThrow();

        assertThat(threshold.ebN0Db()).isCloseTo(4.32, within(0.25));
        assertThat(4.32).isBetween(threshold.lowDb(), threshold.highDb());
    }

    @Test
    void aSearchWithTooFewFramesSaysSo() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> run(Sweep.of(Simulation.of(ANTIPODAL).frames(50)).searching(1e-3), Results.empty()))
                .withMessageContaining("after 50 frames");
    }

    @Test
    void aTimeLimitEndsAPointThatHasNoOther() {
        Measurement point = Simulation.of(ANTIPODAL)
                .time(Duration.ofMillis(50))
                .progress(Snr.ofDb(0))
                .blockLast();

        assertThat(point.seconds()).isGreaterThanOrEqualTo(0.05);
        assertThat(point.counts())
                .isEqualTo(
                        Simulation.of(ANTIPODAL).frames(point.counts().frames()).run(Snr.ofDb(0)));
    }

    @Test
    void aBatchGivesTheSameCountsAfterTravelling() throws IOException {
        Runner serialising = batches -> Runner.threads(1).run(batches.map(SweepTest::travel));
        Path matrix = Files.writeString(directory.resolve("m.qc"), "4 2 16\n0 1 2 -1\n3 7 -1 0\n");

        for (Simulation simulation : List.of(
                SHORT.over(Channel.awgn().withFading(100)).seeded(5),
                Simulation.of(Scheme.baseline(matrix + ":16qam")))) {
            assertThat(simulation.frames(20).on(serialising).run(Snr.ofDb(6)))
                    .isEqualTo(simulation.frames(20).run(Snr.ofDb(6)));
        }
    }

    private static Batch travel(Batch batch) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(batch);
            return (Batch) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
