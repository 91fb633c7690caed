package sparc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import sparc.sim.ErrorCounts;
import sparc.sim.Measurement;
import sparc.sim.Results;

class SimulateTest extends Workspace {
    private static final String SWEEP =
            "simulate --profile r1.0-short --baseline wimax-576-288-16qam --ebn0-db 3,9 --frames ";

    private List<ErrorCounts> counts(String name) throws IOException {
        return Results.read(file(name)).points().stream()
                .map(Measurement::counts)
                .toList();
    }

    @Test
    void aLongerRunGoesOnFromAShorterAndDrawsAgain() throws IOException {
        run(SWEEP + "10 --out /r.csv --plot /r.svg").assertExit(0);
        Run longer = run(SWEEP + "30 --out /r.csv --plot /r.svg --threads 1").assertExit(0);
        run(SWEEP + "30 --report /fresh.json").assertExit(0);

        assertThat(longer.err()).contains("going on from 40 frames");
        assertThat(longer.text()).contains("# wimax-576-288-16qam", "FRA", "<1.16e-01");
        assertThat(counts("r.csv")).hasSize(4).isEqualTo(counts("fresh.json"));
    }

    @Test
    void otherResultsAndOtherFilesAreKeptUnlessForced() throws IOException {
        run(SWEEP + "2 --out /r.json").assertExit(0);
        Files.writeString(file("photo.png"), "not ours");

        assertThat(run(SWEEP + "2 --out /r.json --seed 1").assertExit(2).err())
                .contains("holds another simulation", "--force");
        assertThat(run(SWEEP + "2 --out /in").assertExit(2).err()).contains("--force");
        run(SWEEP + "2 --out /r.json --plot /photo.png").assertExit(2);
        assertThat(file("in")).hasBinaryContent(data);
        assertThat(file("photo.png")).hasContent("not ours");
        run(SWEEP + "2 --out /r.json --seed 1 --force").assertExit(0);
        assertThat(Results.read(file("r.json")).points())
                .allMatch(point -> point.curve().seed() == 1);
    }

    @Test
    void flagsChangeAScenariosLimitsAndASearchIsReported() throws IOException {
        Files.writeString(
                file("s.json"), "{\"baseline\": \"wimax-576-288-bpsk\", \"frame_errors\": 1000, \"threshold\": 0.2}");

        Run run = run("simulate /s.json --frame-errors 30 --report /r.json --out -")
                .assertExit(0);

        assertThat(run.text()).startsWith("profile,ebn0_db,");
        assertThat(json("r.json").objects("thresholds").get(0).number("ebn0_db"))
                .isBetween(1.0, 1.7);
        assertThat(counts("r.json")).allMatch(counts -> counts.frameErrors() <= 30);
    }

    @Test
    void aJournalAndAProfileCanBeDrawn() throws IOException {
        run("link /in --out /out --journal /journal").assertExit(0);

        run("plot /journal r0.5 --out /snr.png").assertExit(0);
        run("plot r0.5 --out /flat.svg").assertExit(0);

        assertThat(ImageIO.read(file("snr.png").toFile()).getWidth()).isEqualTo(1920);
        assertThat(run("plot r1.5 --kind wave --out /w.png").assertExit(2).err())
                .contains("drawn as wave");
        assertThat(file("w.png")).doesNotExist();
    }
}
