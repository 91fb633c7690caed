package sparc.cli;

import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparc.channel.Channel;
import sparc.channel.NoiseLevel;

/** The flags that choose a channel model and its noise. */
final class ChannelOptions {

    @Mixin
    NoiseOptions noise = new NoiseOptions();

    @Option(names = "--seed", paramLabel = "N", order = 23, description = "Seeds all that is random. Default: 0.")
    long seed;

    @Option(names = "--channel", paramLabel = "NAME", order = 24, description = "The channel model. Default: awgn.")
    String model = "awgn";

    @Option(names = "--plugin", paramLabel = "JAR", order = 25, description = "A jar that offers more channel models.")
    List<Path> plugins = new ArrayList<>();

    /** The channel at its one noise level. */
    Channel channel() throws IOException {
        List<NoiseLevel> levels = noise.levels();
        require(levels.size() <= 1, "give one noise level; only simulate and predict take several");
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
