package sparc.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;
import sparc.internal.codec.Decoding;
import sparc.internal.json.Json;

/** Times one workload in this JVM, whose flags its parent chose, and prints the figures as JSON. */
public final class Probe {
    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final double WARM_UP_SECONDS = 3;

    /** Per call, in this thread's processor time. */
    private record Cost(double seconds, double bytes, double calls) {}

    private Probe() {}

    public static void main(String[] arguments) {
        Map<String, Object> figures = new LinkedHashMap<>();
        if (arguments[0].equals("peak")) {
            Runnable peak = new PeakRate()::run;
            cost(peak, 1.5);
            figures.put("per_second", PeakRate.OPERATIONS / cost(peak, 1).seconds);
        } else {
            Workload workload = Workload.named(arguments[0]);
            cost(workload::decode, WARM_UP_SECONDS);
            long[] totals = new long[2];
            Cost decoding = cost(
                    () -> {
                        Decoding frame = workload.decode();
                        totals[0] += frame.iterations();
                        totals[1] += frame.accepted() ? 0 : 1;
                    },
                    3);
            cost(workload::encode, 0.5);
            figures.put("per_second", workload.profile.informationBits() / decoding.seconds);
            figures.put("iterations", totals[0] / decoding.calls);
            figures.put("frames", decoding.calls);
            figures.put("lost", totals[1]);
            figures.put("bytes_per_frame", decoding.bytes);
            figures.put("encoding_speedup", decoding.seconds / cost(workload::encode, 0.5).seconds);
        }
        System.out.println(Json.compact(figures));
    }

    private static Cost cost(Runnable work, double seconds) {
        long bytes = THREAD.getCurrentThreadAllocatedBytes();
        long start = THREAD.getCurrentThreadCpuTime();
        long end = System.nanoTime() + (long) (1e9 * seconds);
        double calls = 0;
        for (; System.nanoTime() < end; calls++) {
            work.run();
        }
        return new Cost(
                (THREAD.getCurrentThreadCpuTime() - start) / 1e9 / calls,
                (THREAD.getCurrentThreadAllocatedBytes() - bytes) / calls,
                calls);
    }
}
