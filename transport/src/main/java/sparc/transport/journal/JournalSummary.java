package sparc.transport.journal;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a journal holds.
 *
 * @param streams in the order in which they began
 * @param damagedRecords records that could not be read, and were skipped
 */
public record JournalSummary(List<Recording> streams, long damagedRecords) {

    public JournalSummary {
        streams = List.copyOf(streams);
    }

    /**
     * One stream.
     *
     * @param profiles the names of its profiles, in order of first use
     * @param energy the sum of the squares of the samples that were not erased
     */
    public record Recording(
            long stream,
            Instant first,
            Instant last,
            List<String> profiles,
            long frames,
            long samples,
            long erasedSamples,
            double energy) {

        public Recording {
            profiles = List.copyOf(profiles);
        }

        static Recording of(JournalEntry entry) {
            long erased = 0;
            double energy = 0;
            float[] samples = entry.frame().samples();
            for (float sample : samples) {
                erased += Float.isFinite(sample) ? 0 : 1;
                energy += Float.isFinite(sample) ? (double) sample * sample : 0;
            }
            List<String> profiles = List.of(entry.frame().profile().name());
            return new Recording(
                    entry.stream(), entry.time(), entry.time(), profiles, 1, samples.length, erased, energy);
        }

        Recording followedBy(Recording later) {
            return new Recording(
                    stream,
                    first,
                    later.last,
                    Stream.concat(profiles.stream(), later.profiles.stream())
                            .distinct()
                            .toList(),
                    frames + later.frames,
                    samples + later.samples,
                    erasedSamples + later.erasedSamples,
                    energy + later.energy);
        }

        /** The mean power of signal and noise together; NaN if every sample was erased. */
        public double power() {
            return energy / (samples - erasedSamples);
        }
    }
}
