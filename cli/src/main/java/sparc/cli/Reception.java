package sparc.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import sparc.Snr;
import sparc.stream.IncompleteStreamException;
import sparc.stream.Receiver;
import sparc.stream.ReceptionStatistics;
import sparc.stream.SampleFrame;
import sparc.transport.file.OutputFile;
import sparc.transport.internal.Io;

/** Frames to a verified file, with progress, summary and report. Live, replayed and stored frames all end here. */
final class Reception implements Closeable {

    private final Job job;
    private final ReceptionOptions options;
    private final ReceptionStatistics statistics = new ReceptionStatistics();
    private final Receiver receiver;
    private final OutputFile output;

    Reception(Job job, ReceptionOptions options) throws IOException {
        this.job = job;
        this.options = options;
        Receiver strict = Receiver.create().threads(options.threads.count).onFrame(statistics);
        receiver = options.keepPartial ? strict.keepPartial() : strict;
        output = job.output(options.out);
    }

    /** Says where frames come from, given what to do with them. */
    interface Source {
        Mono<Void> feed(Function<Flux<SampleFrame>, Mono<Void>> consumer);
    }

    /** Blocks until the file is stored or has failed. */
    void run(long expectedFrames, Source source) throws IOException {
        job.begin();
        try (Progress progress = job.progress("decoding", expectedFrames)) {
            source.feed(frames -> store(frames, progress)).block();
        } catch (RuntimeException e) {
            if (Failures.cause(e) instanceof IncompleteStreamException) {
                fallShort();
            }
            throw e;
        }
        summarise(String.format(Locale.ROOT, "%,d bytes, SHA-256 verified", output.size()));
    }

    boolean hasVerifiedAny() {
        return statistics.framesOk() > 0;
    }

    private Mono<Void> store(Flux<SampleFrame> frames, Progress progress) {
        Receiver watched = receiver.onFrame(report -> {
            progress.add(1);
            progress.failures(statistics.framesFailed());
        });
        Flux<SampleFrame> timed = frames.doOnNext(frame -> {
            if (frame.index() == 0) {
                job.restartClock();
            }
        });
        return output.write(timed.transform(watched))
                .then(Mono.fromRunnable(() -> Io.on(Job.describe(options.out), output::commit)));
    }

    private void fallShort() throws IOException {
        boolean anything = statistics.framesOk() + statistics.framesFailed() > 0;
        if (options.keepPartial && anything) {
            output.commit();
            summarise(String.format(Locale.ROOT, "%,d bytes, incomplete", output.size()));
        } else {
            summarise(Job.isStandardStream(options.out) ? "incomplete" : "not written");
        }
    }

    private void summarise(String outcome) {
        double seconds = job.seconds();
        Optional<Snr> snr = statistics.measuredSnr();
        double gapDb = snr.map(value ->
                        value.db() - Snr.shannonLimit(statistics.rate()).db())
                .orElse(Double.NaN);
        job.report.put("bytes", statistics.bytes());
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
        job.tell("%s: %s", Job.describe(options.out), outcome);
        job.tell(
                "  frames  %,d ok, %,d failed; %.1f iterations each at %.2f bits per sample",
                statistics.framesOk(), statistics.framesFailed(), statistics.meanIterations(), statistics.rate());
        if (statistics.erasedSamples() > 0) {
            job.tell("  lost    %,d samples", statistics.erasedSamples());
        }
        if (snr.isPresent() && snr.get().db() < 100) {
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
                Byte.SIZE * statistics.bytes() / seconds / 1e6, seconds, Receiver.kernel());
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}
