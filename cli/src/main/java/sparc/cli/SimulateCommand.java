package sparc.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparc.Snr;
import sparc.channel.NoiseLevel;
import sparc.profile.Profile;
import sparc.sim.ErrorCounts;
import sparc.sim.Simulation;
import sparc.stream.Receiver;

@Command(
        name = "simulate",
        header = "Measure error rates.",
        description = {
            "Sends random frames through the real encoder and decoder. A noise flag takes a value, a list 5,5.5 or a range"
                    + " 5:0.1:6; without one, the points lie around the code's threshold."
        },
        footer = {
            "",
            "Examples:",
            "  sparc simulate --ebn0-db 4.9:0.1:5.2 --frames 3000 --frame-errors 50",
            "  sparc simulate --profile pa-1.4 --snr-linear 15 --report point.json"
        })
final class SimulateCommand extends Job {

    private static final String ROW = "%7s %7s %9s %7s %9s  %-20s %9s %9s %6s %6s";

    @Option(
            names = "--frames",
            paramLabel = "N",
            order = 1,
            description = "Stop a point after N frames. Default: 1000, or a million if --frame-errors is given.")
    @Nullable
    Integer frames;

    @Option(
            names = "--frame-errors",
            paramLabel = "N",
            order = 2,
            description = "Stop it sooner, at N frame errors. Default: 100, or no limit if --frames is given.")
    @Nullable
    Integer frameErrors;

    @Mixin
    ProfileOptions code = new ProfileOptions();

    @Mixin
    ChannelOptions channel = new ChannelOptions();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Override
    void run() throws IOException {
        Profile profile = code.resolve(this);
        int frameLimit = Objects.requireNonNullElse(frames, frameErrors == null ? 1000 : 1_000_000);
        Simulation simulation = Simulation.of(profile)
                .over(channel.model())
                .frames(frameLimit)
                .frameErrors(Objects.requireNonNullElse(frameErrors, frames == null ? 100 : Integer.MAX_VALUE))
                .seeded(channel.seed)
                .threads(threads.count);
        List<NoiseLevel> levels = channel.levels().isEmpty() ? around(profile) : channel.levels();
        begin();

        List<Map<String, Object>> points = new ArrayList<>();
        report.put("profile", profile.name());
        report.put("seed", channel.seed);
        report.put("kernel", Receiver.kernel());
        report.put("points", points);
        tell(
                "%s: %d bits in %d samples; the Shannon limit is at Eb/N0 = %.2f dB; %s kernel",
                profile.name(),
                profile.informationBits(),
                profile.samples(),
                Snr.shannonLimit(profile.rate()).ebN0Db(profile.rate()),
                Receiver.kernel());
        terminal().print(ROW, "Eb/N0", "SNR", "frames", "errors", "FER", "95% interval", "BER", "SER", "iter", "Mb/s");
        for (NoiseLevel level : levels) {
            ErrorCounts counts = measure(simulation, level.snrFor(profile), frameLimit);
            print(counts);
            points.add(toReport(counts));
        }
    }

    private static List<NoiseLevel> around(Profile profile) {
        double shannon = Snr.shannonLimit(profile.rate()).ebN0Db(profile.rate());
        double centre = Math.round(10 * profile.thresholdEbN0Db().orElse(shannon + 2)) / 10.0;
        double step = profile.thresholdEbN0Db().isPresent() ? 0.1 : 0.5;
        return IntStream.rangeClosed(-2, 1)
                .mapToObj(i -> NoiseLevel.ebN0Db(centre + i * step))
                .toList();
    }

    private ErrorCounts measure(Simulation simulation, Snr snr, int frameLimit) {
        try (Progress progress = progress("simulating", frameLimit)) {
            return requireNonNull(simulation
                    .progress(snr)
                    .doOnNext(counts -> {
                        progress.set(counts.frames());
                        progress.failures(counts.frameErrors());
                    })
                    .blockLast());
        }
    }

    private void print(ErrorCounts counts) {
        terminal()
                .print(
                        "%7.2f %7.2f %9d %7d %9.2e  %8.2e to %8.2e %9.2e %9.2e %6.1f %6.2f",
                        counts.ebN0Db(),
                        counts.snr().db(),
                        counts.frames(),
                        counts.frameErrors(),
                        counts.frameErrorRate(),
                        counts.frameErrorRateLow(),
                        counts.frameErrorRateHigh(),
                        counts.bitErrorRate(),
                        counts.sectionErrorRate(),
                        counts.meanIterations(),
                        counts.decodeBitsPerSecond() / 1e6);
    }

    static Map<String, Object> toReport(ErrorCounts counts) {
        Map<String, Object> point = new LinkedHashMap<>();
        point.put("ebn0_db", Math.round(1e9 * counts.ebN0Db()) / 1e9);
        point.put("snr_db", Math.round(1e9 * counts.snr().db()) / 1e9);
        point.put("frames", counts.frames());
        point.put("frame_errors", counts.frameErrors());
        point.put("undetected_errors", counts.undetectedErrors());
        point.put("bit_errors", counts.bitErrors());
        point.put("section_errors", counts.sectionErrors());
        point.put("fer", counts.frameErrorRate());
        point.put("fer_low", counts.frameErrorRateLow());
        point.put("fer_high", counts.frameErrorRateHigh());
        point.put("ber", counts.bitErrorRate());
        point.put("ser", counts.sectionErrorRate());
        point.put("mean_iterations", counts.meanIterations());
        point.put("decode_bits_per_second", counts.decodeBitsPerSecond());
        return point;
    }
}
