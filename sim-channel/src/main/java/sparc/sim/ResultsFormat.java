package sparc.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static sparc.internal.util.Checks.require;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sparc.internal.json.Json;
import sparc.internal.json.JsonObject;
import sparc.sim.internal.Csv;

/** The two forms of a results file. Both hold {@link ResultRows} and the definition of each curve. */
final class ResultsFormat {
    static final String VERSION_KEY = "sparc_results";
    private static final int VERSION = 1;
    private static final String DEFINITION = "definition";
    /** Spreadsheets cut longer cells short. Only a code with its own matrix comes near it. */
    private static final int LONGEST_CELL = 30_000;

    private ResultsFormat() {}

    static String toJson(List<Measurement> points) {
        Map<String, Object> definitions = new LinkedHashMap<>();
        points.stream()
                .map(Measurement::curve)
                .distinct()
                .filter(curve -> !curve.definition().isEmpty())
                .forEach(curve -> definitions.put(
                        curve.fingerprint(), Json.parse(curve.definition().getBytes(UTF_8))));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(VERSION_KEY, VERSION);
        json.put("points", points.stream().map(ResultRows::write).toList());
        json.put("curves", definitions);
        return Json.pretty(json);
    }

    static String toCsv(List<Measurement> points) {
        return Csv.write(points.stream()
                .map(point -> {
                    Map<String, Object> row = ResultRows.write(point);
                    row.put(VERSION_KEY, VERSION);
                    row.put(
                            DEFINITION,
                            point.curve().definition().length() <= LONGEST_CELL
                                    ? point.curve().definition()
                                    : "");
                    return row;
                })
                .toList());
    }

    /** Either form, or the report of a simulation, which has the same rows. */
    static List<Measurement> parse(String text) {
        if (!text.stripLeading().startsWith("{")) {
            return Csv.read(text, VERSION_KEY, row -> {
                requireVersion(row.integer(VERSION_KEY));
                return ResultRows.read(row, fingerprint -> row.text(DEFINITION, ""));
            });
        }
        JsonObject json = Json.parse(text.getBytes(UTF_8));
        require(json.has("points"), "it holds no results of a simulation");
        requireVersion(json.integer(VERSION_KEY, VERSION));
        JsonObject curves = json.has("curves") ? json.object("curves") : JsonObject.of(Map.of());
        Map<String, String> definitions = new HashMap<>();
        return json.objects("points").stream()
                .map(row -> ResultRows.read(
                        row,
                        fingerprint -> definitions.computeIfAbsent(
                                fingerprint,
                                key -> curves.has(key) ? curves.object(key).compact() : "")))
                .toList();
    }

    private static void requireVersion(int version) {
        require(version == VERSION, "these are version %d results, and this sparc reads version %d", version, VERSION);
    }
}
