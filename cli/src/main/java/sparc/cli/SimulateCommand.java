package sparc.cli;

import static java.util.Objects.requireNonNull;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparc.Snr;
import sparc.profile.Profile;
import sparc.profile.SharedChannel;
import sparc.profile.SharedChannelPlanner;
import sparc.sim.ErrorCounts;
import sparc.sim.Simulation;
import sparc.sim.theory.StateEvolution;
import sparc.sim.theory.Step;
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

    @Option(
            names = "--trace",
            order = 3,
            description = "Also show the mean error after each iteration, beside state evolution.")
    boolean trace;

    @Mixin
    ProfileOptions code = new ProfileOptions();

    @Mixin
    ChannelOptions channel = new ChannelOptions();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    @Mixin
    SharingOptions sharing = new SharingOptions();

    private final List<Map<String, Object>> points = new ArrayList<>();

    @Override
    void run() throws IOException {
        require(channel.ramp == null, "simulate measures each noise level apart, and takes no --ramp");
        report.put("seed", channel.seed);
        report.put("kernel", Receiver.kernel());
        report.put("points", points);
        if (sharing.isGiven()) {
            simulateUsers();
        } else {
            simulateSweep(code.resolve(this));
        }
    }

    private void simulateSweep(Profile profile) throws IOException {
        Simulation simulation = simulation(profile);
        List<Snr> sweep = channel.noise.sweep(profile);
        begin();
        report.put("profile", profile.name());
        tell(
                "%s: %d bits in %d samples; the Shannon limit is at Eb/N0 = %.2f dB; %s kernel",
                profile.name(),
                profile.informationBits(),
                profile.samples(),
                Snr.shannonLimit(profile.rate()).ebN0Db(profile.rate()),
                Receiver.kernel());
        for (Snr snr : sweep) {
            if (points.isEmpty() || trace) {
                printHeading("");
            }
            ErrorCounts counts = measure(simulation, snr);
            print("", counts, snr);
            Map<String, Object> point = toReport(counts, snr);
            if (trace) {
                List<Step> measured = simulation.frames((int) counts.frames()).trace(snr);
                List<Step> predicted = StateEvolution.of(profile, snr).steps();
                Traces.print(terminal(), measured, predicted);
                point.put("trace", Traces.toReport(measured));
                point.put("state_evolution", Traces.toReport(predicted));
            }
            points.add(point);
        }
    }

    /** A user's SNR and Eb/N0 are shown as the flags gave them. */
    private void simulateUsers() throws IOException {
        require(!trace, "a shared channel has no --trace");
        SharedChannelPlanner planner = sharing.planner(code, channel.noise);
        SharedChannel plan = planner.plan();
        begin();
        planner.violation().ifPresent(limit -> terminal().tell("sparc: warning: %s", limit));
        for (SharedChannel.User user : plan.users()) {
            Profile profile = plan.forUser(points.size());
            Simulation simulation = simulation(profile);
            if (points.isEmpty()) {
                printHeading("user  rate ");
            }
            ErrorCounts counts =
                    measure(simulation, profile.sharedChannel().orElseThrow().totalSnr());
            print(String.format(Locale.ROOT, "%4d %5.3f ", points.size() + 1, profile.rate()), counts, user.snr());
            Map<String, Object> point = new LinkedHashMap<>(Map.of("user", points.size() + 1));
            point.put("rate", profile.rate());
            point.put("power", user.power());
            point.putAll(toReport(counts, user.snr()));
            points.add(point);
        }
    }

    private int frameLimit() {
        return Objects.requireNonNullElse(frames, frameErrors == null ? 1000 : 1_000_000);
    }

    private Simulation simulation(Profile profile) throws IOException {
        return Simulation.of(profile)
                .over(channel.model())
                .frames(frameLimit())
                .frameErrors(Objects.requireNonNullElse(frameErrors, frames == null ? 100 : Integer.MAX_VALUE))
                .seeded(channel.seed)
                .threads(threads.count);
    }

    private void printHeading(String lead) {
        terminal()
                .print(
                        "%s" + ROW,
                        lead,
                        "Eb/N0",
                        "SNR",
                        "frames",
                        "errors",
                        "FER",
                        "95% interval",
                        "BER",
                        "SER",
                        "iter",
                        "Mb/s");
    }

    private ErrorCounts measure(Simulation simulation, Snr snr) {
        try (Progress progress = progress("simulating", frameLimit())) {
            return requireNonNull(simulation
                    .progress(snr)
                    .doOnNext(counts -> {
                        progress.set(counts.frames());
                        progress.failures(counts.frameErrors());
                    })
                    .blockLast());
        }
    }

    private void print(String lead, ErrorCounts counts, Snr snr) {
        terminal()
                .print(
                        "%s%7.2f %7.2f %9d %7d %9.2e  %8.2e to %8.2e %9.2e %9.2e %6.1f %6.2f",
                        lead,
                        snr.ebN0Db(counts.profile().rate()),
                        snr.db(),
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

    static Map<String, Object> toReport(ErrorCounts counts, Snr snr) {
        Map<String, Object> point = NoiseOptions.toReport(snr, counts.profile());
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
