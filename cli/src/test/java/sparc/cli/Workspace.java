package sparc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import sparc.internal.json.Json;
import sparc.internal.json.JsonObject;

/** A directory with one file, {@code in}, in which commands are run. */
abstract class Workspace {

    @TempDir
    Path directory;

    final byte[] data = new byte[3000];

    @BeforeEach
    void writeInput() throws IOException {
        new Random(1).nextBytes(data);
        Files.write(file("in"), data);
    }

    final Path file(String name) {
        return directory.resolve(name);
    }

    final Run run(String line) {
        return Run.of(directory, line, new byte[0]);
    }

    final JsonObject json(String name) throws IOException {
        return Json.parse(Files.readAllBytes(file(name)));
    }
}
