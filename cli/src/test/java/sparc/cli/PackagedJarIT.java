package sparc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs a copy of the jar, far from the build, as real processes with no JVM flags. */
class PackagedJarIT extends Workspace {

    private final List<Process> processes = new ArrayList<>();

    @BeforeEach
    void copyJar() throws IOException {
        Files.copy(Path.of("target/sparc.jar"), file("sparc.jar"));
    }

    @AfterEach
    void stopProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    private Process start(String line) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-jar", "sparc.jar"));
        command.addAll(List.of(line.split(" ")));
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        processes.add(process);
        return process;
    }

    private static String listeningAddress(Process process) throws IOException {
        String line = process.errorReader().readLine();
        assertThat(line).startsWith("listening on 127.0.0.1:");
        return line.split(" ", -1)[2];
    }

    private static String finish(Process process) throws InterruptedException {
        String err = process.errorReader().lines().collect(Collectors.joining("\n"));
        assertThat(process.waitFor()).as(err).isZero();
        return err;
    }

    private void transferAndReplay() throws Exception {
        Process receiver = start("receive --listen 0 --out out --journal journal --report r.json --timeout 60");
        Process channel = start("channel --listen 0 --snr-db 11.5 --to " + listeningAddress(receiver));

        assertThat(finish(start("send in --to " + listeningAddress(channel)))).contains("the receiver verified");
        assertThat(finish(receiver)).doesNotContainIgnoringCase("warning");
        assertThat(finish(start("replay journal --out again --quiet"))).isEmpty();

        assertThat(file("out")).hasSameBinaryContentAs(file("in"));
        assertThat(file("again")).hasSameBinaryContentAs(file("in"));
        assertThat(json("r.json").text("kernel")).isEqualTo("vector");
        assertThat(json("r.json").number("snr_db")).isCloseTo(11.5, within(0.2));
    }

    @Test
    void threeProcessesDeliverAFileAndItReplays() throws Exception {
        transferAndReplay();
    }

    @Test
    @Tag("slow")
    @Timeout(900)
    void alsoWithFiveMegabytes() throws Exception {
        byte[] large = new byte[5_000_000];
        new Random(2).nextBytes(large);
        Files.write(file("in"), large);
        transferAndReplay();
    }

    @Test
    void aSignalLeavesNoUnfinishedFile() throws Exception {
        Process receiver = start("receive --listen 0 --out out");
        listeningAddress(receiver);

        receiver.destroy();

        assertThat(receiver.waitFor()).isNotZero();
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("in", "sparc.jar");
    }
}
