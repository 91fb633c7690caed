package sparc.internal.outer;

import java.util.stream.IntStream;
import sparc.internal.kernel.Kernel;

/** No outer code: every section carries information. */
public record Uncoded(int sections) implements OuterCodec, OuterDecoder {

    @Override
    public int[] informationSections() {
        return IntStream.range(0, sections).toArray();
    }

    @Override
    public void addParity(int[] symbols) {}

    @Override
    public OuterDecoder newDecoder(Kernel kernel) {
        return this;
    }
}
