package sparc.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import sparc.internal.json.JsonObject;
import sparc.profile.Profile;
import sparc.profile.Profiles;

/** Measures the end-to-end figures, one after another on an otherwise idle machine. It takes about ten minutes. */
public final class Figures {
    /**
     * The vector operations that an iteration needs for each column of {@code pa-1.4}: 13 additions and a sign in each of
     * two transforms, 3 for the score, 10 for the exponential and its sum, and 3 to normalise.
     */
    private static final int OPERATIONS_PER_COLUMN = 2 * (13 + 1) + 3 + 10 + 3;

    private static final String SPEED = "bits_per_second";

    private Figures() {}

    /** The argument, if there is one, is a checkout of the Python decoder. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        print(
                "Java %s on %d processors",
                Runtime.version(), Runtime.getRuntime().availableProcessors());
        double peer = arguments.length == 0
                ? Double.NaN
                : Child.json(List.of(
                                "python3",
                                Child.ROOT.resolve("benchmarks/peer.py").toString(),
                                arguments[0]))
                        .number(SPEED);
        print("Python decoder: %.2f kb/s", peer / 1e3);
        Map<String, JsonObject> usual = new HashMap<>();
        for (String name : List.of("pa-1.4", "r1.5", "r1.5-fast")) {
            JsonObject figures = Child.probe(name);
            usual.put(name, figures);
            print(
                    "%s: %.2f Mb/s, %.0f times Python; %.1f iterations; %.0f of %.0f frames lost; %.0f bytes allocated a frame; encoding %.0f times as fast",
                    name,
                    figures.number(SPEED) / 1e6,
                    figures.number(SPEED) / peer,
                    figures.number("iterations"),
                    figures.number("lost"),
                    figures.number("frames"),
                    figures.number("bytes_per_frame"),
                    figures.number("encoding_speedup"));
        }
        for (String flag : List.of("-XX:UseAVX=2", "-XX:MaxVectorSize=16", "-Dsparc.kernel=scalar")) {
            JsonObject figures = Child.probe("r1.5", "-XX:+IgnoreUnrecognizedVMOptions", flag);
            print(
                    "r1.5 with %s: %.2f of its speed; %.0f of %.0f frames lost",
                    flag,
                    figures.number(SPEED) / requireNonNull(usual.get("r1.5")).number(SPEED),
                    figures.number("lost"),
                    figures.number("frames"));
        }
        for (String name : List.of("pa-1.4", "r1.5")) {
            print(
                    "%s ten times as long: %.2f times the time per bit and iteration",
                    name, iterationRate(requireNonNull(usual.get(name))) / iterationRate(Child.probe(name + "*10")));
        }
        Profile plain = Profiles.named("pa-1.4");
        double operations = iterationRate(Child.probe("pa-1.4/parallel"))
                * plain.sectionSize()
                / plain.bitsPerSection()
                * OPERATIONS_PER_COLUMN;
        double peak = Child.probe("peak").number("operations_per_second");
        print(
                "an iteration: %.1f billion operations a second, %.0f%% of the core's %.1f",
                operations / 1e9, 100 * operations / peak, peak / 1e9);
        CommandFigures.print(Integer.getInteger("sparc.megabytes", 50));
    }

    /** Bits times iterations in a second. */
    private static double iterationRate(JsonObject figures) {
        return figures.number(SPEED) * figures.number("iterations");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
