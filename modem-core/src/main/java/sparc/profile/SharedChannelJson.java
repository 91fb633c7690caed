package sparc.profile;

import static sparc.internal.util.Checks.requireRange;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import sparc.Snr;
import sparc.internal.json.JsonObject;
import sparc.internal.util.Keywords;

/** The {@code shared_channel} object, which stands in a profile in place of a single code's keys. */
final class SharedChannelJson {

    private SharedChannelJson() {}

    static SharedChannel read(JsonObject json, OuterCodeJson.MatrixSource files) throws IOException {
        json.allowOnly("topology", "only_user", "users");
        List<JsonObject> entries = json.objects("users");
        requireRange("the number of users", entries.size(), 2, SharedChannel.MAX_USERS);
        List<SharedChannel.User> users = new ArrayList<>();
        for (JsonObject user : entries) {
            user.allowOnly("power", "snr", "code");
            users.add(new SharedChannel.User(
                    ProfileJson.read(user.object("code"), files), user.number("power"), new Snr(user.number("snr"))));
        }
        return new SharedChannel(
                Keywords.parse(Topology.class, "topology", json.text("topology")),
                users,
                json.has("only_user") ? OptionalInt.of(json.integer("only_user") - 1) : OptionalInt.empty());
    }

    static Map<String, Object> write(SharedChannel shared) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("topology", Keywords.of(shared.topology()));
        shared.only().ifPresent(user -> json.put("only_user", user + 1));
        json.put(
                "users",
                shared.users().stream()
                        .map(user -> new TreeMap<>(Map.of(
                                "power",
                                user.power(),
                                "snr",
                                user.snr().linear(),
                                "code",
                                ProfileJson.write(user.code()))))
                        .toList());
        return json;
    }
}
