package sparc.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import sparc.internal.codec.Decoding;

/** The time of a whole frame. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class FrameBenchmark {
    @Param({"pa-1.4", "r1.5", "r1.5-fast"})
    public String profile = "";

    @SuppressWarnings("NullAway.Init") // JMH calls prepare first
    private Workload workload;

    @Setup
    public void prepare() {
        workload = Workload.named(profile);
    }

    @Benchmark
    public Decoding decode() {
        return workload.decode();
    }

    @Benchmark
    public float[] encode() {
        return workload.encode();
    }
}
