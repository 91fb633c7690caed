package sparc.internal.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sparc.internal.outer.ReedSolomon;

/** Puts one stream's frames into shards, and adds repair shards after each block. */
public final class RepairEncoder {

    /** Long, so that one block's repair outlasts a burst of losses. */
    private static final int BLOCK_FRAMES = 128;

    private final double share;
    private final List<byte[]> bodies = new ArrayList<>();
    private int block;

    /** Adds this many repair frames per frame, rounded up in each block. */
    public RepairEncoder(double share) {
        this.share = share;
    }

    /** How many frames there will be, repairs and all. */
    public long total(long frames) {
        return frames + frames / blockFrames() * repairs(blockFrames()) + repairs((int) (frames % blockFrames()));
    }

    private int blockFrames() {
        return Math.min(BLOCK_FRAMES, (int) (Shard.MOST_MEMBERS / (1 + share)));
    }

    private int repairs(int frames) {
        return (int) Math.ceil(share * frames - 1e-9);
    }

    /** The frame's shard, and the repairs if it fills a block. The payload must not change within a block. */
    public List<Frame> add(Frame frame, int payload) {
        if (bodies.isEmpty()) {
            block = (int) frame.offset();
        }
        Shard shard = Shard.holding(frame, block, bodies.size(), payload);
        bodies.add(shard.body());
        List<Frame> frames = new ArrayList<>(List.of(shard.toFrame()));
        if (bodies.size() == blockFrames()) {
            frames.addAll(close());
        }
        return frames;
    }

    /** Ends the block where it stands, and returns its repairs. */
    public List<Frame> close() {
        int frames = bodies.size();
        int repairs = repairs(frames);
        if (repairs == 0) {
            bodies.clear();
            return List.of();
        }
        ReedSolomon code = new ReedSolomon(Shard.FIELD, repairs);
        byte[][] parity = new byte[repairs][bodies.get(0).length];
        int[] word = new int[frames + repairs];
        for (int column = 0; column < parity[0].length; column++) {
            for (int i = 0; i < frames; i++) {
                word[i] = Byte.toUnsignedInt(bodies.get(i)[column]);
            }
            code.encode(word, word.length);
            for (int i = 0; i < repairs; i++) {
                parity[i][column] = (byte) word[frames + i];
            }
        }
        bodies.clear();
        return IntStream.range(0, repairs)
                .mapToObj(i -> new Shard(block, frames + i, frames, repairs, parity[i]).toFrame())
                .toList();
    }
}
