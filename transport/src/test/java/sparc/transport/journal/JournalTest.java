package sparc.transport.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import sparc.internal.util.Digests;
import sparc.profile.OuterCode;
import sparc.profile.PowerAllocation;
import sparc.profile.Profile;
import sparc.stream.SampleFrame;
import sparc.transport.Fixtures;

class JournalTest {

    @TempDir
    Path root;

    private Path directory;
    private final byte[] data = Fixtures.randomBytes(1000);
    private final List<SampleFrame> frames =
            Fixtures.frames(data, Fixtures.SHORT).collectList().block();

    @BeforeEach
    void nameDirectory() {
        directory = root.resolve("journal");
    }

    private void record(List<SampleFrame> stream) throws IOException {
        assertThat(Flux.fromIterable(stream)
                        .transform(JournalWriter.to(directory))
                        .collectList()
                        .block())
                .isEqualTo(stream);
    }

    private Path dataFile() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".cq4"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Where the given record begins in the queue's file. */
    private int offsetOf(int record) throws IOException {
        String text = new String(Files.readAllBytes(dataFile()), StandardCharsets.ISO_8859_1);
        int offset = -1;
        for (int i = 0; i <= record; i++) {
            offset = text.indexOf("{\"version\"", offset + 1);
        }
        return offset;
    }

    @Test
    void keepsSamplesExactlyErasuresAndAll() throws IOException {
        frames.get(1).samples()[5] = Float.NaN;
        Instant before = Instant.now();
        record(frames);

        List<JournalEntry> entries =
                Journal.open(directory).entries().collectList().block();

        assertThat(entries).extracting(JournalEntry::frame).isEqualTo(frames);
        assertThat(entries).extracting(JournalEntry::time).isSorted().allMatch(time -> !time.isBefore(before));
        assertThat(Fixtures.decode(Journal.open(directory).latest()).block()).isEqualTo(data);
    }

    @Test
    void holdsSeveralStreamsAndTheLargestFrame() throws IOException {
        Profile largest = Profile.of("largest", 16384, 256, 0.5, new PowerAllocation.Flat(), new OuterCode.None());
        record(frames);
        record(List.of(SampleFrame.lost(largest, 0)));
        Journal journal = Journal.open(directory);

        List<StreamSummary> streams = journal.summary().streams();

        assertThat(streams).extracting(StreamSummary::frames).containsExactly(8L, 1L);
        assertThat(streams.get(0).power()).isCloseTo(1, within(0.05));
        assertThat(streams.get(1).erasedSamples()).isEqualTo(1 << 18);
        assertThat(journal.frames(streams.get(0).stream()).collectList().block())
                .isEqualTo(frames);
        assertThat(journal.latest().blockLast().profile()).isEqualTo(largest);
    }

    @Test
    void aDamagedRecordIsCountedAndSkipped() throws IOException {
        record(frames);
        try (FileChannel file = FileChannel.open(dataFile(), StandardOpenOption.WRITE)) {
            file.write(UTF_8.encode("rot"), offsetOf(3) + 2000L);
        }
        Journal journal = Journal.open(directory);

        assertThat(journal.summary().damagedRecords()).isEqualTo(1);
        assertThat(journal.latest().map(SampleFrame::index).collectList().block())
                .containsExactly(0L, 1L, 2L, 4L, 5L, 6L, 7L);
    }

    @Test
    void aBrokenLengthCostsOnlyItsOwnRecord() throws IOException {
        record(frames);
        try (FileChannel file = FileChannel.open(dataFile(), StandardOpenOption.WRITE)) {
            // Chronicle's length word before one record, and our own inside another.
            file.write(ByteBuffer.allocate(4), offsetOf(2) - 40L);
            file.write(ByteBuffer.wrap(new byte[] {1}), offsetOf(4) - 31L);
        }

        assertThat(Journal.open(directory)
                        .latest()
                        .map(SampleFrame::index)
                        .collectList()
                        .block())
                .containsExactly(0L, 1L, 2L, 3L, 5L, 6L, 7L);
    }

    @Test
    void aTruncatedFileYieldsWhatItHoldsAndIsNotWrittenTo() throws IOException {
        record(frames);
        try (FileChannel file = FileChannel.open(dataFile(), StandardOpenOption.WRITE)) {
            file.truncate(offsetOf(5) + 100L);
        }
        Journal journal = Journal.open(directory);
        assertThat(journal.latest().collectList().block()).isEqualTo(frames.subList(0, 5));
        assertThat(journal.summary().damagedRecords()).isEqualTo(1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> JournalWriter.to(directory))
                .withMessageContaining("cut short");
    }

    @Test
    void theLimitCountsOldRecordsAndStopsOnlyTheRecording() throws IOException {
        record(frames);
        long each = Journal.open(directory).summary().bytes() / 8;
        JournalWriter limited =
                JournalWriter.to(directory).limitedTo(11 * each + 5).forTransfer("", true);

        assertThat(Flux.fromIterable(frames).transform(limited).count().block()).isEqualTo(8);
        assertThat(limited.framesNotRecorded()).isEqualTo(5);
        assertThat(Journal.open(directory).summary().streams())
                .extracting(StreamSummary::frames)
                .containsExactly(11L);
    }

    @Test
    void aResumedTransferContinuesItsOwnStreamAndNoOther() throws IOException {
        JournalWriter writer = JournalWriter.to(directory);
        Flux.fromIterable(frames)
                .take(3)
                .transform(writer.forTransfer("a", false))
                .blockLast();
        Flux.fromIterable(frames)
                .take(1)
                .transform(writer.forTransfer("b", false))
                .blockLast();
        Flux.fromIterable(frames)
                .skip(3)
                .transform(writer.forTransfer("a", true))
                .blockLast();
        Flux.fromIterable(frames)
                .take(2)
                .transform(writer.forTransfer("c", true))
                .blockLast();

        assertThat(Journal.open(directory).summary().streams())
                .extracting(StreamSummary::frames)
                .containsExactly(8L, 1L, 2L);
    }

    @Test
    void aFollowerSeesEachFrameAsItIsRecorded() throws IOException {
        try (Recording recording = JournalWriter.to(directory).create().open()) {
            StepVerifier.create(Journal.open(directory).follow().map(JournalEntry::frame))
                    .then(() -> recording.append(frames.get(0)))
                    .expectNext(frames.get(0))
                    .then(() -> recording.append(frames.get(1)))
                    .expectNext(frames.get(1))
                    .thenCancel()
                    .verify();
        }
    }

    @Test
    void theRecordedPaceIsKept() {
        StepVerifier.withVirtualTime(() -> Flux.just(0, 60, 3600)
                        .map(second -> new JournalEntry(1, Instant.ofEpochSecond(second), frames.get(0)))
                        .transform(Journal.atRecordedPace()))
                .expectNextCount(1)
                .expectNoEvent(Duration.ofSeconds(50))
                .thenAwait(Duration.ofSeconds(10))
                .expectNextCount(1)
                .expectNoEvent(Duration.ofSeconds(3500))
                .thenAwait(Duration.ofSeconds(40))
                .expectNextCount(1)
                .verifyComplete();
    }

    @Test
    void aPathThatIsNoJournalIsLeftAlone() throws IOException {
        assertThatIllegalArgumentException().isThrownBy(() -> Journal.open(directory));
        assertThat(directory).doesNotExist();

        Files.writeString(root.resolve("notes"), "mine");
        assertThatIllegalArgumentException().isThrownBy(() -> Journal.open(root));
        assertThatIllegalArgumentException().isThrownBy(() -> JournalWriter.to(root));
        assertThat(root.toFile().list()).containsExactly("notes");
    }

    @Test
    void aVersion1JournalStillReplays() throws IOException {
        Files.createDirectory(directory);
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(Fixtures.golden("journal-v1.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, directory.resolve(entry.getName()));
            }
        }

        assertThat(Fixtures.decode(Journal.open(directory).latest()).block())
                .asString(UTF_8)
                .isEqualTo(Fixtures.GOLDEN_TEXT);
    }

    @Property(tries = 500, seed = "1")
    void aMalformedRecordWithAGoodChecksumNeverCrashes(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = EntryLayout.write(new JournalEntry(1, Instant.EPOCH, frames.get(0)));
        byte[] bytes = Arrays.copyOf(whole, random.nextBoolean() ? whole.length : random.nextInt(4, 600));
        bytes[random.nextInt(Math.min(40, bytes.length))] = (byte) random.nextInt();
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, Digests.crc32c(bytes, 0, bytes.length - 4));

        assertThat(catchThrowable(() -> EntryLayout.read(bytes)))
                .satisfiesAnyOf(
                        error -> assertThat(error).isNull(),
                        error -> assertThat(error).isInstanceOf(IllegalArgumentException.class));
    }
}
