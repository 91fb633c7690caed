package sparc.cli;

import static sparc.internal.util.Checks.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
            description = "Instead, a code of R bits per real sample, from 0.3 to 3.5.")
    @Nullable
    Double rate;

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
            return Profiles.forRate(rate);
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
