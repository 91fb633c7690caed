package sparc.transport.journal;

/** The room that is left in a journal, shared by its recordings. Once one record does not fit, none does. */
final class Quota {

    private long room;
    private long refused;

    Quota(long room) {
        this.room = room;
    }

    synchronized boolean take(int bytes) {
        if (refused > 0 || bytes > room) {
            refused++;
            return false;
        }
        room -= bytes;
        return true;
    }

    synchronized long refused() {
        return refused;
    }
}
