package sparc.benchmarks;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sparc.internal.json.JsonObject;
import sparc.profile.Profile;
import sparc.profile.Profiles;

/**
 * Measures the end-to-end figures, one after another. Other work on a machine can only slow a run down, so each decoder
 * is timed in three rounds, minutes apart, and its best is taken. It all takes about ten minutes.
 */
public final class Figures {
    /**
     * The vector operations that an iteration needs for each column of {@code pa-1.4}: 13 additions and a sign in each of
     * two transforms, 3 for the score, 10 for the exponential and its sum, and 3 to normalise.
     */
    private static final int OPERATIONS_PER_COLUMN = 2 * (13 + 1) + 3 + 10 + 3;

    private static final int ROUNDS = 3;
    private static final String PEER = "peer";
    private static final List<String> PROFILES = List.of("pa-1.4", "r1.5", "r1.5-fast");
    private static final List<String> NARROWER =
            List.of("-XX:UseAVX=2", "-XX:MaxVectorSize=16", "-Dsparc.kernel=scalar");

    private final Map<String, JsonObject> best = new HashMap<>();

    private Figures() {}

    /** The argument, if there is one, is a checkout of the Python decoder. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        print(
                "Java %s on %d processors",
                Runtime.version(), Runtime.getRuntime().availableProcessors());
        Figures figures = new Figures();
        for (int round = 0; round < ROUNDS; round++) {
            figures.measure(List.of(arguments));
        }
        figures.report();
        CommandFigures.print(Integer.getInteger("sparc.megabytes", 50));
    }

    private void measure(List<String> peers) throws IOException, InterruptedException {
        for (String peer : peers) {
            keep(
                    PEER,
                    Child.json(List.of(
                            "python3", Child.ROOT.resolve("benchmarks/peer.py").toString(), peer)));
        }
        for (String name : Stream.concat(
                        PROFILES.stream(), Stream.of("pa-1.4*10", "r1.5*10", "pa-1.4/parallel", "peak"))
                .toList()) {
            keep(name, Child.probe(name));
        }
        for (String flag : NARROWER) {
            keep(flag, Child.probe("r1.5", "-XX:+IgnoreUnrecognizedVMOptions", flag));
        }
    }

    private void keep(String name, JsonObject figures) {
        if (!best.containsKey(name) || figures.number("per_second") > speed(name)) {
            best.put(name, figures);
        }
    }

    private void report() {
        print("Python decoder: %.2f kb/s", speed(PEER) / 1e3);
        for (String name : PROFILES) {
            print(
                    "%s: %.2f Mb/s, %.0f times Python; %.1f iterations; %.0f of %.0f frames lost; %.0f bytes allocated a frame; encoding %.0f times as fast",
                    name,
                    speed(name) / 1e6,
                    speed(name) / speed(PEER),
                    get(name, "iterations"),
                    get(name, "lost"),
                    get(name, "frames"),
                    get(name, "bytes_per_frame"),
                    get(name, "encoding_speedup"));
        }
        for (String flag : NARROWER) {
            print(
                    "r1.5 with %s: %.2f of its speed; %.0f of %.0f frames lost",
                    flag, speed(flag) / speed("r1.5"), get(flag, "lost"), get(flag, "frames"));
        }
        for (String name : List.of("pa-1.4", "r1.5")) {
            print(
                    "%s ten times as long: %.2f times the time per bit and iteration",
                    name, iterationRate(name) / iterationRate(name + "*10"));
        }
        Profile plain = Profiles.named("pa-1.4");
        double operations =
                iterationRate("pa-1.4/parallel") * plain.sectionSize() / plain.bitsPerSection() * OPERATIONS_PER_COLUMN;
        print(
                "an iteration: %.1f billion operations a second, %.0f%% of the core's %.1f",
                operations / 1e9, 100 * operations / speed("peak"), speed("peak") / 1e9);
    }

    /** NaN for what was not measured. */
    private double get(String name, String key) {
        return Optional.ofNullable(best.get(name))
                .map(figures -> figures.number(key))
                .orElse(Double.NaN);
    }

    /** Bits a second, or for the peak, operations. */
    private double speed(String name) {
        return get(name, "per_second");
    }

    private double iterationRate(String name) {
        return speed(name) * get(name, "iterations");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
