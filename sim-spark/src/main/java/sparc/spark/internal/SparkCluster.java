package sparc.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import sparc.sim.Batch;
import sparc.sim.Runner;
import sparc.sim.internal.cluster.Cluster;
import sparc.spark.SparkRunner;

/** Starts a Spark context for the command. Whatever is set by {@code spark-submit} or a system property is left as it is. */
public final class SparkCluster implements Cluster {
    private static final Pattern STANDALONE = Pattern.compile("spark://([^,/]+):(\\d{1,5})");
    private static final Pattern LOOPBACK = Pattern.compile("local(\\[.*)?|spark://(localhost|127\\.[\\d.]+):.*");
    private static final String EXECUTOR_FLAGS = "spark.executor.extraJavaOptions";
    private static final int CONNECT_MILLIS = 5000;
    private static final int POLL_MILLIS = 100;
    private static final int PATIENT_POLLS = 150;

    @Override
    public Runner connect(String given, List<Path> jars, Consumer<String> narrator) throws IOException {
        SparkConf settings = new SparkConf();
        String master = given.isEmpty() ? settings.get("spark.master", "local[*]") : given;
        requireReachable(master);
        configure(settings.setMaster(master), LOOPBACK.matcher(master).matches());
        JavaSparkContext context = start(settings);
        try {
            for (Path jar : Stream.concat(ownJars(), jars.stream()).toList()) {
                context.addJar(jar.toAbsolutePath().toUri().toString());
            }
            if (STANDALONE.matcher(master).matches()) {
                awaitExecutor(context, narrator);
            }
            return SparkRunner.on(context);
        } catch (IOException | RuntimeException e) {
            context.close();
            throw e;
        }
    }

    private static void configure(SparkConf settings, boolean loopback) {
        settings.setIfMissing("spark.app.name", "sparc")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.task.maxFailures", "16")
                // A round's tasks are seconds long, so a lost worker must be noticed sooner than in two minutes.
                .setIfMissing("spark.network.timeout", "60s")
                .set(
                        EXECUTOR_FLAGS,
                        "--add-modules=jdk.incubator.vector -XX:ObjectAlignmentInBytes=64 -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 "
                                + settings.get(EXECUTOR_FLAGS, ""));
        if (loopback) {
            settings.setIfMissing("spark.driver.host", "127.0.0.1");
        }
    }

    /** Spark itself would try for a minute, and then stop the context without saying why. */
    private static void requireReachable(String master) throws IOException {
        Matcher parts = STANDALONE.matcher(master);
        if (parts.matches()) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2))), CONNECT_MILLIS);
            } catch (IOException e) {
                throw new IOException("cannot reach the Spark master " + master + ": " + e.getMessage(), e);
            }
        }
    }

    /** Scala throws checked exceptions without declaring them. */
    private static JavaSparkContext start(SparkConf settings) {
        try {
            return new JavaSparkContext(settings);
        } catch (Exception e) {
            String advice = e instanceof SparkException ? "; use a master such as local[*] or spark://host:7077" : "";
            throw new IllegalArgumentException("Spark did not start: " + e.getMessage() + advice, e);
        }
    }

    private static Stream<Path> ownJars() {
        return Stream.of(Batch.class, SparkRunner.class)
                .map(type -> Path.of(URI.create(
                        type.getProtectionDomain().getCodeSource().getLocation().toString())))
                .filter(Files::isRegularFile);
    }

    private static void awaitExecutor(JavaSparkContext context, Consumer<String> narrator) throws IOException {
        // The driver is listed too.
        for (int poll = 1; context.statusTracker().getExecutorInfos().length < 2; poll++) {
            if (context.sc().isStopped()) {
                throw new IOException("the Spark master ended the application; its log says why");
            }
            if (poll == PATIENT_POLLS) {
                narrator.accept("waiting for the cluster to offer an executor");
            }
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("interrupted", e);
            }
        }
    }
}
