package sparc.sim.plot;

import static sparc.internal.util.Checks.require;
import static sparc.internal.util.Checks.requireRange;

import java.util.List;
import sparc.internal.json.JsonObject;
import sparc.sim.internal.Csv;

/** A point of a curve that was measured elsewhere. A rate that was not given is NaN. */
record Published(String name, double ebN0Db, double frameErrorRate, double bitErrorRate) {
    /** From a table with the columns {@code ebn0_db}, {@code fer} or {@code ber}, and perhaps {@code name}. */
    static List<Published> parse(String text, String usualName) {
        return Csv.read(text, "ebn0_db", row -> {
            require(row.has("fer") || row.has("ber"), "it has neither a fer nor a ber");
            requireRange("ebn0_db", row.number("ebn0_db"), -300, 300);
            return new Published(
                    row.text("name", usualName).replaceAll("\\h", " "),
                    row.number("ebn0_db"),
                    rate(row, "fer"),
                    rate(row, "ber"));
        });
    }

    private static double rate(JsonObject row, String key) {
        requireRange(key, row.number(key, 0), 0, 1);
        return row.number(key, Double.NaN);
    }
}
