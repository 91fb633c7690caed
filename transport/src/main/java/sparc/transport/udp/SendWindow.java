package sparc.transport.udp;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import sparc.profile.Profile;

/** The frames of a two-way transfer that are not yet verified, from which the receiver's wants are met. */
final class SendWindow {

    private record Outstanding(Profile profile, List<Outbox.Piece> pieces) {}

    private final NavigableMap<Long, Outstanding> frames = new TreeMap<>();
    private final Outbox outbox;

    SendWindow(Outbox outbox) {
        this.outbox = outbox;
    }

    void add(long index, Profile profile, List<Datagram.Samples> datagrams) {
        List<Outbox.Piece> pieces = datagrams.stream().map(Outbox.Piece::new).toList();
        frames.put(index, new Outstanding(profile, pieces));
        pieces.forEach(outbox::add);
    }

    /**
     * Forgets what is verified, and queues what is wanted. A wanted piece is sent again only once the receiver has
     * settled the time at which it last left, for until then it may merely be on its way.
     */
    void update(Datagram.Feedback feedback) {
        frames.headMap(feedback.base()).clear();
        for (Datagram.Want want : feedback.wants()) {
            Outstanding frame = frames.get(want.frame());
            for (Outbox.Piece piece : frame == null ? List.<Outbox.Piece>of() : frame.pieces) {
                boolean lost = want.copy() == piece.copy && piece.sentAt <= feedback.settled();
                boolean wanted = piece.samples.offset() < want.to() && piece.samples.end() > want.from();
                if (wanted && (lost || want.copy() > piece.copy)) {
                    piece.copy = want.copy();
                    outbox.add(piece);
                }
            }
        }
    }

    int size() {
        return frames.size();
    }

    Stream<Profile> profiles() {
        return frames.values().stream().map(Outstanding::profile);
    }
}
