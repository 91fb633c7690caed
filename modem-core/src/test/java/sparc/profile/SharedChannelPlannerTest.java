package sparc.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import sparc.Snr;
import sparc.stream.SampleFrame;
import sparc.stream.Superposition;
import sparc.stream.Transmitter;

class SharedChannelPlannerTest {

    private static List<Snr> snrs(double... linear) {
        return Arrays.stream(linear).mapToObj(Snr::new).toList();
    }

    private static double measuredPower(Flux<SampleFrame> frames) {
        return frames.collectList().block().stream()
                .flatMapToDouble(frame ->
                        IntStream.range(0, frame.samples().length).mapToDouble(i -> Math.pow(frame.samples()[i], 2)))
                .average()
                .orElseThrow();
    }

    private static Flux<SampleFrame> frames(SharedChannel plan, int user) {
        return Flux.just(ByteBuffer.allocate(1000))
                .repeat()
                .transform(Transmitter.of(plan.forUser(user)))
                .take(6);
    }

    @ParameterizedTest
    @CsvSource({"1.05, 1.05, 15, 15", "0.6, 1.4, 15, 15", "1.4, 0.5, 300, 3"})
    void eachSenderKeepsToItsOwnPower(double firstRate, double secondRate, double firstPower, double secondPower) {
        SharedChannel plan = SharedChannelPlanner.of(
                        Topology.MAC, List.of(firstRate, secondRate), snrs(firstPower, secondPower))
                .plan();

        assertThat(measuredPower(frames(plan, 0)) * plan.totalSnr().linear())
                .isCloseTo(firstPower, withinPercentage(1.5));
        assertThat(measuredPower(frames(plan, 1)) * plan.totalSnr().linear())
                .isCloseTo(secondPower, withinPercentage(1.5));
    }

    @Test
    void aBroadcastHasPowerOneAndGivesBothLayersTheSameMargin() {
        SharedChannelPlanner planner = SharedChannelPlanner.of(Topology.BROADCAST, List.of(1.5, 1.0), snrs(300, 10));
        SharedChannel plan = planner.plan();
        double near = plan.users().get(0).power();

        assertThat(measuredPower(Superposition.of(List.of(frames(plan, 0), frames(plan, 1)))))
                .isCloseTo(1, withinPercentage(1.5));
        assertThat(300 * near / 7).isCloseTo((1 - near) / (near + 0.1) / 3, withinPercentage(0.01));
        assertThat(planner.split(List.of(1.0, 9.0)).plan().users().get(0).power())
                .isEqualTo(0.1);
        assertThat(plan.forUser(1).sharedChannel().orElseThrow().decoded()).containsExactly(1);
        assertThat(plan.forUser(0).sharedChannel().orElseThrow().decoded()).containsExactly(1, 0);
    }

    @Test
    void bracketsDivideAnAllocationWithoutChangingIt() {
        double[] cells = new PowerAllocation.Exponential(new Snr(30), 0.8, 0.8).powers(1000, 2);

        Brackets.Partition partition = Brackets.divide(cells, List.of(0.5, 1.0, 0.5), new double[] {0.35, 0.45, 0.2});

        assertThat(partition.mismatch()).isLessThan(1.01);
        assertThat(partition.shapes()).extracting(shape -> shape.length).containsExactly(250, 500, 250);
        assertThat(partition.shapes().stream().flatMapToDouble(Arrays::stream).toArray())
                .containsExactlyInAnyOrder(cells);
    }

    @Property(tries = 60, seed = "1")
    void anyRequestGetsItsRatesAndSurvivesJson(
            @ForAll Topology topology, @ForAll @IntRange(min = 2, max = 6) int users, @ForAll long seed) {
        Random random = new Random(seed);
        List<Double> rates = random.doubles(users, 0.3, random.nextBoolean() ? 0.6 : 2)
                .boxed()
                .toList();
        SharedChannel plan = SharedChannelPlanner.of(
                        topology, rates, snrs(random.doubles(users, 1, 100).toArray()))
                .plan();

        IntStream.range(0, users)
                .forEach(user -> assertThat(plan.users().get(user).code().rate())
                        .isBetween(rates.get(user) - 1e-9, 1.03 * rates.get(user)));
        assertThat(Stream.of(plan.forAll(), plan.forUser(1)))
                .allSatisfy(profile -> assertThat(Profiles.parse(Profiles.toCompactJson(profile)))
                        .isEqualTo(profile));
    }

    @Test
    void capacityRegionsHaveTheirKnownCorners() {
        CapacityRegion mac = new CapacityRegion(Topology.MAC, snrs(15, 15));
        // With 3/63 of the power, the near user has 1 bit and the far one log₂(1 + 60/5)/2.
        CapacityRegion broadcast = new CapacityRegion(Topology.BROADCAST, snrs(63, 31.5));

        assertThat(mac.largestRate(1, List.of(0.1, 0.0))).isCloseTo(2, within(1e-6));
        assertThat(mac.largestRate(1, List.of(1.5, 0.0))).isCloseTo(new Snr(30).capacity() - 1.5, within(1e-6));
        assertThat(broadcast.largestRate(1, List.of(1.0, 0.0))).isCloseTo(new Snr(12).capacity(), within(1e-6));
        assertThat(mac.violation(List.of(1.2, 1.2))).isEmpty();
        assertThat(mac.violation(List.of(0.3, 2.1)).orElseThrow()).contains("user 2 can have at most 2.000");
    }
}
