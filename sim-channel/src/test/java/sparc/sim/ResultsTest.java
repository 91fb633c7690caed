package sparc.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparc.internal.util.Resources;
import sparc.profile.Profiles;

class ResultsTest {
    @TempDir
    Path directory;

    private static String golden(String name) {
        return new String(Resources.read(ResultsTest.class, "/golden/" + name), UTF_8);
    }

    private Results read(String text, Charset charset) throws IOException {
        return Results.read(Files.writeString(directory.resolve("results"), text, charset));
    }

    @ParameterizedTest
    @ValueSource(strings = {"results-v1.json", "results-v1.csv"})
    void versionOneOpensWhole(String name) throws IOException {
        List<Measurement> points = read(golden(name), UTF_8).points();

        assertThat(points).extracting(Measurement::ebN0Db).containsExactly(3.0, 3.5, 3.0, 3.5);
        assertThat(points)
                .allMatch(
                        point -> point.counts().frames() == 50 && point.curve().seed() == 7);
        assertThat(points.get(0).counts().sectionErrorHistogram().stream()
                        .mapToLong(frames -> frames)
                        .sum())
                .isEqualTo(50);
        assertThat(points.get(0).curve().profile()).contains(Profiles.named("r1.0-short"));
        assertThat(points.get(0).curve())
                .isEqualTo(Simulation.of(Profiles.named("r1.0-short")).seeded(7).curve());
        assertThat(points.get(2).curve())
                .isEqualTo(
                        Simulation.of(Scheme.baseline("wimax-16qam")).seeded(7).curve());
    }

    @Test
    void eachFormKeepsAllThatTheOtherHolds() throws IOException {
        Results results = read(golden("results-v1.json"), UTF_8);

        assertThat(read(results.toCsv(), UTF_8).toJson()).isEqualTo(results.toJson());
    }

    @Test
    void aSpreadsheetsCopyIsTheSame() throws IOException {
        String original = golden("results-v1.csv");
        String european = original.lines()
                .map(line -> line.replaceFirst(",(\".*|definition)$", "")
                        .replace(',', ';')
                        .replaceAll("(?<=;\\d{1,9})\\.(?=[\\dE-]+;)", ","))
                .collect(Collectors.joining("\r\n", "\uFEFFMy results\r\n\r\n", "\r\n;;;\r\n"));

        assertThat(read(european, StandardCharsets.UTF_16LE).points())
                .isEqualTo(read(original, UTF_8).points());
    }

    @Test
    void aNameNeverBecomesAFormula() throws IOException {
        Results results =
                read(golden("results-v1.json").replace("\"profile\": \"wimax", "\"profile\": \"=wimax"), UTF_8);

        assertThat(results.toCsv()).contains("\n'=wimax").doesNotContain("\n=");
        assertThat(read(results.toCsv(), UTF_8).points().get(2).curve().name()).isEqualTo("=wimax-16qam");
    }

    @Property(tries = 300, seed = "1")
    void damageIsRefusedInWordsOrHarmless(
            @ForAll boolean csv,
            @ForAll @IntRange(max = 2000) int place,
            @ForAll @IntRange(min = 9, max = 126) int letter) {
        StringBuilder text = new StringBuilder(golden(csv ? "results-v1.csv" : "results-v1.json"));
        text.setCharAt(place, (char) letter);

        Throwable thrown = catchThrowable(() -> ResultsFormat.toJson(ResultsFormat.parse(text.toString())));

        assertThat(thrown == null ? IllegalArgumentException.class : thrown.getClass())
                .isEqualTo(IllegalArgumentException.class);
    }

    @Test
    void theIntervalHoldsBeyondTwoBillionFrames() {
        ErrorCounts counts =
                ErrorCounts.of(total -> total == ErrorCounts.Total.FRAMES ? 100_000_000_000L : 10, List.of());

        assertThat(counts.frameErrorRateLow()).isCloseTo(4.795e-11, withinPercentage(0.1));
        assertThat(counts.frameErrorRateHigh()).isCloseTo(18.39e-11, withinPercentage(0.1));
    }
}
