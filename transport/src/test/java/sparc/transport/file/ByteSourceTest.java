package sparc.transport.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import sparc.transport.internal.Io;

class ByteSourceTest {

    @Test
    void aLiveSourceFlushesOnceAfterEachPause() throws IOException {
        PipedOutputStream writer = new PipedOutputStream();
        Runnable writeLine = () -> Io.on("pipe", () -> {
            writer.write("line\n".getBytes(UTF_8));
            writer.flush();
        });

        StepVerifier.create(ByteSource.live(new PipedInputStream(writer)).map(ByteBuffer::remaining))
                .then(writeLine)
                .expectNext(5, 0)
                .expectNoEvent(Duration.ofMillis(300))
                .then(writeLine)
                .expectNext(5, 0)
                .then(() -> Io.on("pipe", writer::close))
                .verifyComplete();
    }

    @Test
    void bytesThatAreAlreadyThereAreNotInterrupted() {
        Flux<ByteBuffer> slowlyRead = ByteSource.live(new ByteArrayInputStream(new byte[3 << 16]))
                .concatMap(bytes -> Mono.just(bytes).delayElement(Duration.ofMillis(100)));

        assertThat(slowlyRead.map(ByteBuffer::remaining).collectList().block())
                .containsExactly(1 << 16, 1 << 16, 1 << 16, 0);
    }
}
