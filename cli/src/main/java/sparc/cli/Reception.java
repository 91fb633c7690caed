package sparc.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.Snr;
import sparc.stream.IncompleteStreamException;
import sparc.stream.Receiver;
import sparc.stream.ReceptionStatistics;
import sparc.stream.SampleFrame;
import sparc.transport.file.Destination;
import sparc.transport.file.OutputFile;

/** Frames to a verified file, with progress, summary and report. Live, replayed and stored frames all end here. */
final class Reception implements Closeable {

    private final Job job;
    private final Path path;
    private final boolean resumable;
    private final ReceptionStatistics statistics = new ReceptionStatistics();
    private final AtomicBoolean opened = new AtomicBoolean();
    private final Receiver receiver;
    private volatile OutputFile output;
    private volatile Progress progress = Progress.hidden();

    /** Opens the output now, so that a bad one is refused before any work. */
    Reception(Job job, Path path, DecodingOptions options, boolean resumable) throws IOException {
        this.job = job;
        this.path = path;
        this.resumable = resumable;
        receiver = options.receiver().onFrame(statistics).onFrame(report -> {
            progress.add(1);
            progress.failures(statistics.framesFailed());
        });
        output = job.output(path, resumable);
    }

    Receiver receiver() {
        return receiver;
    }

    /** For a transfer. The time spent waiting for it does not count. */
    Destination destination() {
        return name -> {
            if (opened.getAndSet(true)) {
                output = job.reopen(path, resumable);
            } else {
                job.restartClock();
            }
            return output;
        };
    }

    /** For frames in hand. */
    Mono<Void> store(Flux<SampleFrame> frames, UnaryOperator<Receiver> adjust) {
        return output.store(frames, adjust.apply(receiver));
    }

    boolean hasVerifiedAny() {
        return statistics.framesOk() > 0;
    }

    /** Blocks until the file is stored or has failed. */
    void await(long expectedFrames, Mono<?> work) {
        try (Progress bar = job.progress("decoding", expectedFrames)) {
            progress = bar;
            work.block();
        } catch (RuntimeException e) {
            if (Failures.cause(e) instanceof IncompleteStreamException) {
                summarise(shortfall());
            }
            throw e;
        }
        String resumed = output.resumedAt() > 0
                ? String.format(Locale.ROOT, "; %,d were held from before", output.resumedAt())
                : "";
        summarise(String.format(Locale.ROOT, "%,d bytes, SHA-256 verified%s", output.size(), resumed));
    }

    private String shortfall() {
        if (output.stored().isPresent() || output.isStream()) {
            return String.format(Locale.ROOT, "%,d bytes, incomplete", output.size());
        }
        return output.isKept()
                ? String.format(Locale.ROOT, "not written; %,d bytes are kept for another attempt", output.size())
                : "not written";
    }

    private void summarise(String outcome) {
        double seconds = job.seconds();
        Optional<Snr> snr = statistics.measuredSnr();
        double gapDb = snr.map(value ->
                        value.db() - Snr.shannonLimit(statistics.rate()).db())
                .orElse(Double.NaN);
        job.report.put("bytes", output.size());
        job.report.put("resumed_at", output.resumedAt());
        job.report.put("frames_ok", statistics.framesOk());
        job.report.put("frames_failed", statistics.framesFailed());
        job.report.put("erased_samples", statistics.erasedSamples());
        job.report.put("mean_iterations", statistics.meanIterations());
        job.report.put("snr_db", snr.map(Snr::db).orElse(null));
        job.report.put("gap_to_shannon_db", gapDb);
        job.report.put("seconds", seconds);
        job.report.put("kernel", Receiver.kernel());
        if (statistics.framesOk() + statistics.framesFailed() == 0) {
            return;
        }
        job.tell("%s: %s", Job.describe(path), outcome);
        job.tell(
                "  frames  %,d ok, %,d failed; %.1f iterations each at %.2f bits per sample",
                statistics.framesOk(), statistics.framesFailed(), statistics.meanIterations(), statistics.rate());
        if (statistics.erasedSamples() > 0) {
            job.tell("  lost    %,d samples", statistics.erasedSamples());
        }
        if (snr.isPresent() && snr.get().db() < 70) {
            job.tell(
                    "  SNR     %s%.1f dB (Eb/N0 %.1f dB), %.1f dB %s the Shannon limit",
                    statistics.framesOk() == 0 ? "about " : "",
                    snr.get().db(),
                    snr.get().ebN0Db(statistics.rate()),
                    Math.abs(gapDb),
                    gapDb < 0 ? "below" : "above");
        } else if (snr.isPresent()) {
            job.tell("  SNR     no noise");
        }
        job.tell(
                "  speed   %.2f Mb/s over %.1f s, %s kernel",
                Byte.SIZE * (output.size() - output.resumedAt()) / seconds / 1e6, seconds, Receiver.kernel());
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}
