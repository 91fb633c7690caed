package sparc.transport.udp;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sparc.profile.Profile;
import sparc.stream.SampleFrame;
import sparc.transport.internal.ProfileText;

/** A frame with what it takes to put it on the wire. */
record WireFrame(SampleFrame frame, ProfileText profile, SampleFormat format) {

    /** Its datagrams, of nearly equal length. One that would hold only lost samples is left out. */
    List<Datagram.Samples> split(long transfer) {
        float[] samples = frame.samples();
        int count = datagrams(frame.profile(), format);
        List<Datagram.Samples> datagrams = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            int from = i * samples.length / count;
            int to = (i + 1) * samples.length / count;
            if (IntStream.range(from, to).anyMatch(sample -> !Float.isNaN(samples[sample]))) {
                FloatBuffer values = FloatBuffer.wrap(samples).slice(from, to - from);
                datagrams.add(new Datagram.Samples(transfer, frame.index(), profile.id(), from, format, values));
            }
        }
        return datagrams;
    }

    static int datagrams(Profile profile, SampleFormat format) {
        return (profile.samples() - 1) / DatagramLayout.samplesPerDatagram(format) + 1;
    }
}
