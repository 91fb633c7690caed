package sparc.transport.journal;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import sparc.stream.SampleFrame;

/**
 * Reads a journal, without changing it. Every whole record is found, even in a file that is damaged or cut short.
 *
 * <pre>{@code
 * Flux<ByteBuffer> bytes = Journal.open(directory).latest().transform(Receiver.create());
 * }</pre>
 */
public final class Journal {

    private static final long POLL_NANOS = 20_000_000;

    private final Path directory;

    private Journal(Path directory) {
        this.directory = directory;
    }

    /**
     * The journal in the given directory.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Journal open(Path directory) throws IOException {
        require(Files.exists(directory), "there is no journal at %s: no such directory", directory);
        require(Queues.isJournal(directory), "%s is not a journal, which is a directory of .cq4 files", directory);
        return new Journal(directory);
    }

    private JournalCursor cursor() {
        return new JournalCursor(new ScannedRecords(Queues.dataFiles(directory)));
    }

    /** Every whole entry, in the order of recording, read on demand. */
    public Flux<JournalEntry> entries() {
        return Flux.using(
                        this::cursor,
                        cursor -> Flux.<JournalEntry>generate(sink -> {
                            JournalEntry entry = cursor.next();
                            if (entry == null) {
                                sink.complete();
                            } else {
                                sink.next(entry);
                            }
                        }))
                .subscribeOn(Schedulers.boundedElastic());
    }

    /** Every entry, and then each new one as it is recorded. It never completes. */
    public Flux<JournalEntry> follow() {
        Queues.requireAccess();
        require(
                !Queues.isCutShort(directory),
                "journal %s is cut short; it can be replayed, but not followed",
                directory);
        Flux<JournalEntry> tail = Flux.using(
                () -> Queues.guard(directory, () -> new JournalCursor(new QueueRecords(directory))),
                cursor -> Flux.<Optional<JournalEntry>>generate(sink -> {
                            JournalEntry entry = Queues.guard(directory, () -> Optional.ofNullable(cursor.next()))
                                    .orElse(null);
                            if (entry == null) {
                                LockSupport.parkNanos(POLL_NANOS);
                            }
                            sink.next(Optional.ofNullable(entry));
                        })
                        .mapNotNull(entry -> entry.orElse(null)));
        // Until its first record, a queue has no file that a reader could open.
        return Flux.interval(Duration.ZERO, Duration.ofNanos(POLL_NANOS), Schedulers.boundedElastic())
                .any(tick -> !Queues.dataFiles(directory).isEmpty())
                .thenMany(tail.subscribeOn(Schedulers.boundedElastic()));
    }

    /** The frames of one stream. */
    public Flux<SampleFrame> frames(long stream) {
        return entries().filter(entry -> entry.stream() == stream).map(JournalEntry::frame);
    }

    /** The frames of the stream that began last; none if the journal is empty. */
    public Flux<SampleFrame> latest() {
        return Mono.fromCallable(() -> summary().streams())
                .subscribeOn(Schedulers.boundedElastic())
                .filter(streams -> !streams.isEmpty())
                .flatMapMany(streams -> frames(streams.get(streams.size() - 1).stream()));
    }

    /** An operator that holds each entry back until it is as long after the first as it was when recorded. */
    public static Function<Flux<JournalEntry>, Flux<JournalEntry>> atRecordedPace() {
        return entries -> entries.switchOnFirst((first, all) -> {
            Scheduler timer = Schedulers.boundedElastic();
            long began = timer.now(TimeUnit.NANOSECONDS);
            return all.concatMap(entry -> {
                Duration wait = Duration.between(requireNonNull(first.get()).time(), entry.time())
                        .minusNanos(timer.now(TimeUnit.NANOSECONDS) - began);
                return wait.toMillis() <= 0
                        ? Mono.just(entry)
                        : Mono.just(entry).delayElement(wait, timer);
            });
        });
    }

    /** Reads the whole journal, blocking. */
    public JournalSummary summary() {
        Map<Long, StreamSummary> streams = new LinkedHashMap<>();
        try (JournalCursor cursor = cursor()) {
            for (JournalEntry entry = cursor.next(); entry != null; entry = cursor.next()) {
                streams.merge(entry.stream(), StreamSummary.of(entry), StreamSummary::followedBy);
            }
            return new JournalSummary(List.copyOf(streams.values()), cursor.damaged(), cursor.bytes());
        }
    }
}
