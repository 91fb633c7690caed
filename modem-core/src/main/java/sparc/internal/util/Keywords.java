package sparc.internal.util;

import static sparc.internal.util.Checks.invalid;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Enum constants as people write them: lower case, with hyphens. */
public final class Keywords {

    private Keywords() {}

    public static String of(Enum<?> constant) {
        return normalise(constant.name());
    }

    public static String normalise(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    }

    public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
        List<E> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> of(constant).equals(normalise(text)))
                .findFirst()
                .orElseThrow(() -> invalid(
                        "unknown %s \"%s\"; use %s",
                        what, text, constants.stream().map(Keywords::of).collect(Collectors.joining(", "))));
    }
}
