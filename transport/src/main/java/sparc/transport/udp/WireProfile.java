package sparc.transport.udp;

import static sparc.internal.util.Checks.require;

import java.nio.ByteBuffer;
import sparc.internal.util.Digests;
import sparc.profile.Profile;
import sparc.profile.Profiles;

/**
 * A profile as it was announced.
 *
 * @param id the CRC-32C of the text, by which samples refer to it
 */
record WireProfile(Profile profile, ByteBuffer json, int id) {

    static WireProfile of(Profile profile) {
        byte[] json = Profiles.toCompactJson(profile);
        require(
                json.length <= DatagramLayout.MAX_PROFILE_BYTES,
                "profile %s takes %d bytes of JSON, and a datagram has room for %d",
                profile.name(),
                json.length,
                DatagramLayout.MAX_PROFILE_BYTES);
        return parse(json);
    }

    static WireProfile parse(byte[] json) {
        return new WireProfile(Profiles.parse(json), ByteBuffer.wrap(json), Digests.crc32c(json, 0, json.length));
    }
}
