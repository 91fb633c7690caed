package sparc.cli;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparc.profile.DecoderType;
import sparc.profile.DictionaryType;
import sparc.profile.Profile;
import sparc.profile.Profiles;

/** The flags that choose a code. */
final class ProfileOptions {

    @Option(
            names = "--profile",
            paramLabel = "NAME|FILE",
            order = 10,
            description =
                    "The code: a name from 'sparc profiles', a JSON file, or for a two-way link, auto. Default: r1.5.")
    @Nullable
    String profile;

    @Option(
            names = "--rate",
            paramLabel = "R",
            order = 11,
            converter = Arguments.Values.Converter.class,
            description = "Instead, a code of R bits per real sample, from 0.3 to 3.5; or one for each user.")
    Arguments.@Nullable Values rate;

    @Option(
            names = "--dictionary",
            paramLabel = "KIND",
            order = 12,
            description = "Change the code's dictionary: signed-hadamard, section-hadamard, gaussian or bernoulli.")
    @Nullable
    String dictionary;

    @Option(
            names = "--decoder",
            paramLabel = "KIND",
            order = 13,
            description = "Change its decoder: amp, amp-parallel, soft, hard or ml.")
    @Nullable
    String decoder;

    /** One rate for each user of a shared channel. */
    List<Double> rates() {
        require(
                profile == null && dictionary == null && decoder == null,
                "a shared channel makes its own codes from --rate");
        if (rate == null) {
            throw invalid("give --rate with a value for each user, such as 1.5,1.2");
        }
        return rate.all();
    }

    boolean isAuto() {
        boolean auto = "auto".equalsIgnoreCase(profile);
        require(
                !auto || (rate == null && dictionary == null && decoder == null),
                "--profile auto takes no --rate, --dictionary or --decoder");
        return auto;
    }

    Profile resolve(Job job) throws IOException {
        require(!isAuto(), "--profile auto needs a two-way link, as send and link have");
        Profile chosen = choose(job);
        chosen = dictionary == null ? chosen : chosen.withDictionary(DictionaryType.named(dictionary));
        return decoder == null ? chosen : chosen.withDecoder(DecoderType.named(decoder));
    }

    private Profile choose(Job job) throws IOException {
        require(profile == null || rate == null, "give --profile or --rate, not both");
        if (rate != null) {
            require(rate.all().size() == 1, "several rates need --topology");
            return Profiles.forRate(rate.all().get(0));
        }
        if (profile == null) {
            return Profiles.standard();
        }
        if (Files.isRegularFile(Path.of(profile))) {
            job.protect(Path.of(profile));
        }
        return Profiles.find(profile);
    }
}
