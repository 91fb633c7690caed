package sparc.sim.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparc.internal.util.Resources;
import sparc.profile.Profiles;
import sparc.sim.Simulation;

class GalleryTest {
    @TempDir
    Path directory;

    private Gallery gallery(UnaryOperator<String> change) throws IOException {
        String golden = new String(Resources.read(GalleryTest.class, "/golden/results-v1.json"), UTF_8);
        return new Gallery().read(Files.writeString(directory.resolve("r.json"), change.apply(golden)));
    }

    @Test
    void errorCurvesComeWithIntervalsAndLimits() throws IOException {
        Path table = Files.writeString(directory.resolve("theirs.csv"), "EbN0 dB;FER\r\n3,5;0,01\r\n");
        Figure figure =
                gallery(text -> text).read(table).figures(Gallery.Kind.FER).get(0);
        Map<String, List<Series.Point>> drawn = figure.series.stream()
                .collect(Collectors.toMap(Series::label, Series::points, (first, later) -> first));

        assertThat(drawn).containsKeys("r1.0-short", "wimax-16qam", "bound, 1,152 bits");
        assertThat(drawn.get("theirs")).containsExactly(new Series.Point(3.5, 0.01));
        assertThat(drawn.get("Shannon limit, rate 1").get(0).x()).isCloseTo(1.76, within(0.01));
        assertThat(drawn.get("r1.0-short").get(0).y())
                .isStrictlyBetween(
                        drawn.get("").get(0).y(), drawn.get("").get(1).y());
        Simulation drawnHere = Simulation.of(Profiles.named("r1.0-short")).seeded(7);
        for (Path picture : List.of(
                Files.write(directory.resolve("p.png"), figure.png()),
                Files.writeString(directory.resolve("p.svg"), figure.svg()))) {
            assertThat(Figure.shows(picture, drawnHere.curve())).isTrue();
            assertThat(Figure.shows(picture, drawnHere.seeded(8).curve())).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"theirs.csv", "results-v1.csv", "results-v1.json"})
    void aNameInALegacyCodePageIsNotGuessedAt(String name) throws IOException {
        String clean = name.startsWith("results")
                ? new String(Resources.read(GalleryTest.class, "/golden/" + name), UTF_8)
                : "name,ebn0_db,fer\nr1.0-short,3,0.1\n";
        String renamed = clean.replace("r1.0-short", "Müller");
        Path file = directory.resolve(name);

        assertThat(new Gallery()
                        .read(Files.writeString(file, renamed))
                        .figures(Gallery.Kind.FER)
                        .get(0)
                        .series)
                .extracting(Series::label)
                .contains("Müller");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Gallery().read(Files.writeString(file, renamed, StandardCharsets.ISO_8859_1)))
                .withMessageContaining("save the file as UTF-8");
    }

    @Test
    void aPageHasEveryFigureAndKeepsNamesAsText() throws IOException {
        String page = gallery(text -> text.replace("\"profile\": \"wimax", "\"profile\": \"<script>wimax"))
                .html();

        assertThat(page)
                .contains(
                        "&lt;script&gt;wimax",
                        "Frame errors",
                        "Bit errors",
                        "Power allocation",
                        "Section errors of r1.0-short",
                        "Decoding r1.0-short");
        assertThat(page).doesNotContain("<script", "http");
    }

    @Test
    void aCurveWithoutErrorsIsDrawnAsBounds() throws IOException {
        Gallery gallery = gallery(text -> text.replaceAll("\"(frame|bit)_errors\": \\d+", "\"$1_errors\": 0"));

        assertThat(gallery.figures(Gallery.Kind.BER)).isEmpty();
        assertThat(gallery.figures(Gallery.Kind.FER).get(0).series)
                .filteredOn(series -> series.label().equals("r1.0-short"))
                .flatExtracting(Series::points)
                .extracting(Series.Point::y)
                .hasSize(2)
                .allSatisfy(height -> assertThat(height).isCloseTo(1 - Math.pow(0.025, 1 / 50.0), within(1e-6)));
        assertThat(gallery.figures(Gallery.Kind.FER).get(0).svg()).contains("<svg");
    }
}
