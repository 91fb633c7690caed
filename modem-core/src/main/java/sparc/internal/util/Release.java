package sparc.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;

/** This release's number, which the build writes into a resource. */
public final class Release {
    public static final String VERSION = new String(Resources.read(Release.class, "version.txt"), UTF_8).strip();

    private Release() {}
}
