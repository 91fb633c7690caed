package sparc.sim.internal.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import sparc.sim.Runner;

/** A service, for {@link java.util.ServiceLoader}. */
public interface Cluster {
    /**
     * Blocks until there is somewhere to run.
     *
     * @param master empty for the one that is configured, or else this machine
     * @param jars what executors need besides sparc itself
     * @param narrator is told what is being waited for
     */
    Runner connect(String master, List<Path> jars, Consumer<String> narrator) throws IOException;
}
