package sparc.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sparc.internal.json.Json;
import sparc.internal.json.JsonObject;

/** Runs other processes to their end. */
final class Child {
    static final Path ROOT = Path.of(System.getProperty("sparc.root", "."));

    private Child() {}

    /** A {@link Probe}'s figures, from a new JVM with this one's flags and the given ones. */
    static JsonObject probe(String workload, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(flags));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName(), workload));
        return json(command);
    }

    /** The JSON on the last line that a command prints. */
    static JsonObject json(List<String> command) throws IOException, InterruptedException {
        List<String> lines = run(command);
        return Json.parse(lines.get(lines.size() - 1).getBytes(UTF_8));
    }

    /** The time on the clock that the launcher takes with the given arguments. */
    static double seconds(Object... arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        run(Stream.concat(Stream.of(ROOT.resolve("sparc")), Stream.of(arguments))
                .map(Object::toString)
                .toList());
        return (System.nanoTime() - start) / 1e9;
    }

    private static List<String> run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines = process.inputReader().lines().toList();
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + String.join("\n", lines));
        }
        return lines;
    }
}
