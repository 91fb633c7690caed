package sparc.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparc.profile.ParityCheckMatrix;

class MatrixFilesTest {

    /** The (7, 4) Hamming code with a fourth row that is the sum of the first two. */
    private static final String ALIST = """
            7 4
            3 4
            3 3 2 3 2 2 1
            4 4 4 4
            1 3 4
            2 3 4
            1 2
            1 2 3
            1 4
            2 4
            3
            1 3 4 5
            2 3 4 6
            1 2 4 7
            1 2 5 6
            """;

    private static final SparseMatrix HAMMING = SparseMatrix.of(
            7, List.of(List.of(0, 2, 3, 4), List.of(1, 2, 3, 5), List.of(0, 1, 3, 6), List.of(0, 1, 4, 5)), List.of());

    private static final String QC = "3 2 4\n\n0 1 -1\n2 -1 7\n\n1 1 0\n";

    @Test
    void readsAnAlistWithTheQuirksOfRealOnes() {
        String quirky = "# a comment\r\n\r\n"
                + ALIST.replace("1 2\n", "2\t1 0  # padded\n")
                        .replace("\n3\n", "\n3 0 0\n")
                        .replace("\n", " \r\n");

        assertThat(MatrixFiles.parse(ALIST)).isEqualTo(HAMMING);
        assertThat(MatrixFiles.parse(quirky.strip())).isEqualTo(HAMMING);
        assertThat(MatrixFiles.parse(ALIST.replace("3 3 2 3 ", "3 3 2 3\n"))).isEqualTo(HAMMING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsAnyEncodingAndCountsOnlyIndependentRows(String charset, @TempDir Path directory) throws IOException {
        for (String start : List.of("", "\uFEFF# café\n")) {
            Path file = Files.writeString(directory.resolve("code"), start + ALIST, Charset.forName(charset));
            assertThat(ParityCheckMatrix.read(file).informationBits()).isEqualTo(4);
        }
    }

    @Test
    void readsShiftsAndPuncturing() {
        SparseMatrix matrix = MatrixFiles.parse(QC);

        assertThat(matrix.row(3)).containsExactly(3, 4);
        assertThat(matrix.row(4)).containsExactly(2, 11);
        assertThat(matrix.sentColumns()).isEqualTo(8);
        assertThat(matrix.isPunctured(8)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            alist | 1  | 7            | line 1: expected "columns rows"
            alist | 1  | 900000 4     | line 1: the columns of a matrix must be
            alist | 3  | 3 3 2 3 2 2 9 | line 3: the columns' degrees must be from 0 to 3
            alist | 5  | 1 3 x        | line 5: "x" is not a whole number
            alist | 6  | 2 3 5        | line 6: column 2 lists 5, which is not from 1 to 4
            alist | 7  | 1 1          | line 7: column 3 lists 1 twice
            alist | 8  | 1 2          | line 8: column 4 has degree 3, but lists 2
            alist | 13 | 2 3 4 7      | line 13: row 2 disagrees
            alist | 15 | '#'          | line 15: the file ends before the list of row 4
            qc    | 1  | 3 2 99999999 | line 1: the columns of a matrix must be
            qc    | 3  | 0 1          | line 3: expected 3 shifts, not 2
            qc    | 4  | 2 -2 7       | line 4: a shift is -1 for none
            qc    | 6  | 1 2 0        | line 6: after the 2 rows there may only be
            qc    | 7  | 1            | line 7: there is more after the end
            """)
    void aMalformedFileIsRefusedWithItsLine(String format, int line, String replacement, String message) {
        String[] lines = (format.equals("qc") ? QC : ALIST).split("\n", -1);
        lines[line - 1] = replacement;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> MatrixFiles.parse(String.join("\n", lines)))
                .withMessageStartingWith(message);
    }

    @Property(tries = 2000, seed = "1")
    void aDamagedFileIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
        Random random = new Random(seed);
        char[] text = (random.nextBoolean() ? QC : ALIST).toCharArray();
        for (int i = random.nextInt(3); i >= 0; i--) {
            text[random.nextInt(text.length)] = "0123479 \n-#".charAt(random.nextInt(11));
        }

        assertThat(catchThrowable(() -> new BinaryEncoder(MatrixFiles.parse(new String(text)))))
                .satisfiesAnyOf(
                        error -> assertThat(error).isNull(),
                        error -> assertThat(error).isInstanceOf(IllegalArgumentException.class));
    }
}
