package sparc.internal.compress;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Codes a chunk, which stands alone: block after block, and within that, channel after channel. Each is a {@link Level}
 * and then, unless it is silent, its code. Both ends work out each block's bits from the chunk's budget and from what has
 * been spent, so the rate holds whatever the levels cost. For one thread.
 */
public final class ChunkCodec {
    /** How far a block may exceed its even share, with what silent ones left. */
    private static final double MOST_EXTRA = 1.25;

    /** A chunk, and the squared error of its reconstruction, or NaN if that needs side information. */
    public record Encoded(Chunk chunk, double squaredError) {}

    /** A chunk's values, and how many of its blocks were coded and how many of those the side information did not resolve. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Decoded(float[] values, int blocks, int unresolved) {}

    private final int width;
    private final BlockCodec codec;
    private final Rotation rotation;

    /** An encoder keeps the given number of paths, and a decoder the given part of the sections. */
    public ChunkCodec(Header header, int paths, double kept) {
        width = header.width();
        codec = header.hasSide() ? new BinCodec(header.sideNoise()) : new BeamCodec(header.shape(), paths, kept);
        rotation = new Rotation(codec.length());
    }

    public Encoded encode(float[] values, int budget) {
        Bits out = new Bits();
        Walk walk = new Walk(values.length / width, budget);
        double error = 0;
        while (walk.next()) {
            double[] block = walk.take(values);
            walk.level().write(block, walk.isSolvent(), out);
            if (!walk.level().isSilent()) {
                float[] copy = codec.encode(rotation.forward(block, walk.level()), walk.bits(out), out);
                double[] restored = copy == null ? null : rotation.back(copy, walk.level(), block.length);
                for (int i = 0; i < block.length; i++) {
                    error += restored == null ? Double.NaN : (block[i] - restored[i]) * (block[i] - restored[i]);
                }
            }
            walk.spent = out.position();
        }
        return new Encoded(new Chunk(walk.instants, budget, out.toBytes()), error);
    }

    /** The side information has as many values as the chunk. */
    public Decoded decode(Chunk chunk, float @Nullable [] side) {
        Bits in = new Bits(chunk.payload());
        Walk walk = new Walk(chunk.instants(), chunk.budget());
        float[] values = new float[chunk.instants() * width];
        int blocks = 0;
        int unresolved = 0;
        while (walk.next()) {
            Level level = walk.level();
            level.read(in);
            float[] rotated = new float[codec.length()];
            if (!level.isSilent()) {
                rotated = codec.decode(
                        in, walk.bits(in), side == null ? rotated : rotation.forward(walk.take(side), level));
                blocks++;
                unresolved += codec.wasResolved() ? 0 : 1;
            }
            walk.put(rotation.back(rotated, level, walk.count()), values);
            walk.spent = in.position();
        }
        return new Decoded(values, blocks, unresolved);
    }

    /** The order of the blocks, and the sharing of the budget, which the two ends must agree on. */
    private final class Walk {
        final int instants;
        private final int budget;
        private final int blocks;
        private final Level[] levels = new Level[width];
        private int block = -1;
        /** The bits before the present block. */
        int spent;

        Walk(int instants, int budget) {
            this.instants = instants;
            this.budget = budget;
            blocks = ((instants - 1) / codec.length() + 1) * width;
            Arrays.setAll(levels, channel -> new Level(codec.scaleSteps(), codec.length()));
        }

        boolean next() {
            return ++block < blocks;
        }

        Level level() {
            return levels[block % width];
        }

        boolean isSolvent() {
            return spent <= (long) budget * (block + 1) / blocks;
        }

        /** What is left of the block's share, once its level has been written or read. */
        int bits(Bits stream) {
            int share = Math.min((int) (MOST_EXTRA * budget / blocks), (budget - spent) / (blocks - block));
            return Math.max(0, share - (stream.position() - spent));
        }

        int count() {
            return Math.min(codec.length(), instants - block / width * codec.length());
        }

        private int place(int i) {
            return (block / width * codec.length() + i) * width + block % width;
        }

        double[] take(float[] values) {
            return IntStream.range(0, count())
                    .mapToDouble(i -> values[place(i)])
                    .toArray();
        }

        void put(double[] samples, float[] values) {
            for (int i = 0; i < samples.length; i++) {
                values[place(i)] = (float) samples[i];
            }
        }
    }
}
