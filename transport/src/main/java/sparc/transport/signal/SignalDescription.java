package sparc.transport.signal;

import static sparc.internal.util.Checks.plain;
import static sparc.internal.util.Checks.require;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparc.internal.util.NumberLists;

/**
 * How a signal was stored before it was compressed. Its text is the datatype, the channels, the sample rate or 0, and
 * {@code wav} or {@code raw}, with spaces between.
 *
 * @param format its samples
 * @param container what they were in
 */
public record SignalDescription(SignalFormat format, Container container) {
    private static final Pattern FORM = Pattern.compile("(\\w+) (\\d{1,3}) ([\\d.]+) (wav|raw)");

    /** The inverse of {@link #text}. Any other text stands for this many channels of float32. */
    public static SignalDescription parse(String text, int width) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return new SignalDescription(SignalFormat.named("rf32").withChannels(width), Container.RAW);
        }
        SignalFormat format = SignalFormat.named(parts.group(1)).withChannels(Integer.parseInt(parts.group(2)));
        double rate = NumberLists.decimal(parts.group(3)).doubleValue();
        return new SignalDescription(
                rate > 0 ? format.withSampleRate(rate) : format,
                parts.group(4).equals("wav") ? Container.WAV : Container.RAW);
    }

    /** For {@link sparc.source.Compressor#describedAs}. */
    public String text() {
        return String.join(
                " ",
                format.datatype(),
                "" + format.channels(),
                plain(format.sampleRate().orElse(0)),
                container == Container.WAV ? "wav" : "raw");
    }

    /** The same signal as a file of the given name, and perhaps of another type. A name that says nothing keeps a WAV a WAV. */
    public SignalDescription toWrite(Path file, Optional<SignalFormat> type) {
        Optional<SignalFormat> other = type.or(() -> SignalFormat.ofExtension(file));
        Container named = Container.of(file);
        if (other.isEmpty()) {
            return new SignalDescription(format, named == Container.RAW ? container : named);
        }
        require(
                format.width() % other.get().width() == 0,
                "the signal is real, and cannot be written as %s",
                other.get());
        SignalFormat changed =
                other.get().withChannels(format.width() / other.get().width());
        return new SignalDescription(
                format.sampleRate().stream()
                        .mapToObj(changed::withSampleRate)
                        .findAny()
                        .orElse(changed),
                named);
    }
}
