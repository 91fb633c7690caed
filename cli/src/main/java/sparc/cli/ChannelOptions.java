package sparc.cli;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparc.Snr;
import sparc.channel.Channel;
import sparc.channel.NoiseLevel;

/** The flags that choose a channel model and its noise. */
final class ChannelOptions {

    private static final double MOST_DB = 300;

    @Option(
            names = "--snr-db",
            paramLabel = "DB",
            order = 20,
            converter = Arguments.Values.Converter.class,
            description = "Noise, as signal power over noise power per real sample.")
    Arguments.@Nullable Values snrDb;

    @Option(
            names = "--ebn0-db",
            paramLabel = "DB",
            order = 21,
            converter = Arguments.Values.Converter.class,
            description = "Or as energy per information bit.")
    Arguments.@Nullable Values ebN0Db;

    @Option(
            names = "--snr-linear",
            paramLabel = "RATIO",
            order = 22,
            converter = Arguments.Values.Converter.class,
            description = "Or as a plain ratio of powers.")
    Arguments.@Nullable Values snrLinear;

    @Option(names = "--seed", paramLabel = "N", order = 23, description = "Seeds all that is random. Default: 0.")
    long seed;

    @Option(names = "--channel", paramLabel = "NAME", order = 24, description = "The channel model. Default: awgn.")
    String model = "awgn";

    @Option(names = "--plugin", paramLabel = "JAR", order = 25, description = "A jar that offers more channel models.")
    List<Path> plugins = new ArrayList<>();

    /** The levels that were given, which may be none. */
    List<NoiseLevel> levels() {
        require(
                Stream.of(snrDb, ebN0Db, snrLinear).filter(Objects::nonNull).count() <= 1,
                "give only one of --snr-db, --ebn0-db and --snr-linear");
        if (snrDb != null) {
            return levels("--snr-db", snrDb, -MOST_DB, MOST_DB, db -> NoiseLevel.of(Snr.ofDb(db)));
        }
        if (ebN0Db != null) {
            return levels("--ebn0-db", ebN0Db, -MOST_DB, MOST_DB, NoiseLevel::ebN0Db);
        }
        if (snrLinear != null) {
            snrLinear.all().forEach(ratio -> require(ratio > 0, "--snr-linear must be positive, not %s", ratio));
            return snrLinear.all().stream()
                    .map(ratio -> NoiseLevel.of(new Snr(ratio)))
                    .toList();
        }
        return List.of();
    }

    private static List<NoiseLevel> levels(
            String flag, Arguments.Values values, double lowest, double highest, Function<Double, NoiseLevel> level) {
        values.all().forEach(value -> requireRange(flag, value, lowest, highest));
        return values.all().stream().map(level).toList();
    }

    /** The channel at its one noise level. */
    Channel channel() throws IOException {
        List<NoiseLevel> levels = levels();
        require(levels.size() <= 1, "give one noise level; only simulate takes several");
        return model().at(levels.isEmpty() ? NoiseLevel.comfortable() : levels.get(0));
    }

    Channel model() throws IOException {
        List<URL> jars = new ArrayList<>();
        for (Path plugin : plugins) {
            jars.add(plugin.toRealPath().toUri().toURL());
        }
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(new URLClassLoader(jars.toArray(URL[]::new), own));
        try {
            return Channel.named(model).seeded(seed);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new IllegalArgumentException("cannot load a plugin: " + e.getMessage(), e);
        } finally {
            thread.setContextClassLoader(own);
        }
    }
}
