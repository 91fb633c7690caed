package sparc.profile;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import sparc.Snr;
import sparc.internal.json.JsonObject;

/** The profile file format. The same text, on one line, travels in datagrams and journals. */
final class ProfileJson {

    private static final int VERSION = 1;

    private ProfileJson() {}

    static Profile read(JsonObject json) {
        int version = json.integer("version", VERSION);
        require(version == VERSION, "this is a version %d profile, and this sparc reads version %d", version, VERSION);
        json.allowOnly(
                "name",
                "sections",
                "section_size",
                "samples",
                "rate",
                "allocation",
                "outer_code",
                "seed",
                "threshold_ebn0_db");
        String name = json.has("name") ? json.text("name") : "custom";
        int sections = json.integer("sections");
        int sectionSize = json.integer("section_size");
        PowerAllocation allocation =
                json.has("allocation") ? allocation(json.object("allocation")) : new PowerAllocation.Flat();
        OuterCode outerCode =
                json.has("outer_code") ? outerCode(json.object("outer_code"), sections) : new OuterCode.None();
        require(json.has("samples") != json.has("rate"), "give exactly one of \"rate\" and \"samples\"");
        int samples = json.has("samples")
                ? json.integer("samples")
                : Profile.of(name, sections, sectionSize, json.number("rate"), allocation, outerCode)
                        .samples();
        long seed = json.has("seed") ? json.longInteger("seed") : 0;
        OptionalDouble threshold = json.has("threshold_ebn0_db")
                ? OptionalDouble.of(json.number("threshold_ebn0_db"))
                : OptionalDouble.empty();
        return new Profile(name, sections, sectionSize, samples, allocation, outerCode, seed, threshold);
    }

    private static PowerAllocation allocation(JsonObject json) {
        PowerAllocation allocation = switch (type(json)) {
            case "flat" -> new PowerAllocation.Flat();
            case "exponential", "modified-exponential" ->
                new PowerAllocation.Exponential(snr(json), json.number("steepness", 1), json.number("flat_from", 1));
            case "iterative" -> new PowerAllocation.Iterative(snr(json), json.number("rate_ratio", 1));
            case "shaped" -> new PowerAllocation.Shaped(json.numbers("levels_db"));
            default ->
                throw invalid(
                        "unknown allocation \"%s\"; use flat, exponential, modified-exponential, iterative or shaped",
                        json.text("type"));
        };
        json.allowOnly();
        return allocation;
    }

    private static OuterCode outerCode(JsonObject json, int sections) {
        OuterCode outerCode = switch (type(json)) {
            case "none" -> new OuterCode.None();
            case "reed-solomon" -> new OuterCode.ReedSolomon(json.integer("covered", sections), json.integer("parity"));
            case "ldpc" ->
                new OuterCode.Ldpc(json.integer("checks"), json.integer("unchecked", 0), json.integer("triple", 0));
            default -> throw invalid("unknown outer_code \"%s\"; use none, reed-solomon or ldpc", json.text("type"));
        };
        json.allowOnly();
        return outerCode;
    }

    private static String type(JsonObject json) {
        return json.text("type").toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    }

    private static Snr snr(JsonObject json) {
        return new Snr(json.number("snr"));
    }

    static Map<String, Object> write(Profile profile) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("version", VERSION);
        json.put("name", profile.name());
        json.put("sections", profile.sections());
        json.put("section_size", profile.sectionSize());
        json.put("samples", profile.samples());
        json.put("allocation", write(profile.allocation()));
        json.put("outer_code", write(profile.outerCode()));
        json.put("seed", profile.seed());
        profile.thresholdEbN0Db().ifPresent(db -> json.put("threshold_ebn0_db", db));
        return json;
    }

    private static Map<String, Object> write(PowerAllocation allocation) {
        Map<String, Object> json = new LinkedHashMap<>();
        if (allocation instanceof PowerAllocation.Exponential exponential) {
            json.put("type", "exponential");
            json.put("snr", exponential.snr().linear());
            json.put("steepness", exponential.steepness());
            json.put("flat_from", exponential.flatFrom());
        } else if (allocation instanceof PowerAllocation.Iterative iterative) {
            json.put("type", "iterative");
            json.put("snr", iterative.snr().linear());
            json.put("rate_ratio", iterative.rateRatio());
        } else if (allocation instanceof PowerAllocation.Shaped shaped) {
            json.put("type", "shaped");
            json.put("levels_db", shaped.levelsDb());
        } else {
            json.put("type", "flat");
        }
        return json;
    }

    private static Map<String, Object> write(OuterCode outerCode) {
        Map<String, Object> json = new LinkedHashMap<>();
        if (outerCode instanceof OuterCode.ReedSolomon reedSolomon) {
            json.put("type", "reed-solomon");
            json.put("covered", reedSolomon.covered());
            json.put("parity", reedSolomon.parity());
        } else if (outerCode instanceof OuterCode.Ldpc ldpc) {
            json.put("type", "ldpc");
            json.put("checks", ldpc.checks());
            json.put("unchecked", ldpc.unchecked());
            json.put("triple", ldpc.triple());
        } else {
            json.put("type", "none");
        }
        return json;
    }
}
