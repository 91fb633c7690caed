package sparc.internal.json;

import static sparc.internal.util.Checks.invalid;
import static sparc.internal.util.Checks.require;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A parsed object with typed access. It remembers which keys were asked for, so that it can name a misspelt one. */
public final class JsonObject {

    private final Map<String, Object> members;
    private final Set<String> known = new LinkedHashSet<>();

    JsonObject(Map<String, Object> members) {
        this.members = members;
    }

    /** An object with the given members, whose values are text. */
    public static JsonObject of(Map<String, Object> members) {
        return new JsonObject(members);
    }

    public boolean has(String key) {
        known.add(key);
        return members.containsKey(key);
    }

    public String text(String key) {
        return scalar(key, get(key), "a single value");
    }

    public String text(String key, String absent) {
        return has(key) ? text(key) : absent;
    }

    public boolean flag(String key) {
        String text = text(key, "false");
        require(text.matches("(?i)true|false"), "\"%s\" must be true or false, not \"%s\"", key, text);
        return Boolean.parseBoolean(text);
    }

    /** A list of single values, or one alone. */
    public List<String> texts(String key) {
        List<?> items = get(key) instanceof List<?> list ? list : List.of(get(key));
        return items.stream()
                .map(item -> scalar(key, item, "a list of single values"))
                .toList();
    }

    public double number(String key) {
        return decimal(key, get(key)).doubleValue();
    }

    public double number(String key, double absent) {
        return has(key) ? number(key) : absent;
    }

    public long longInteger(String key) {
        try {
            return decimal(key, get(key)).longValueExact();
        } catch (ArithmeticException e) {
            throw invalid("\"%s\" must be a whole number of at most 18 digits, not %s", key, get(key));
        }
    }

    public int integer(String key) {
        long value = longInteger(key);
        require(value == (int) value, "\"%s\" is out of range: %d", key, value);
        return (int) value;
    }

    public int integer(String key, int absent) {
        return has(key) ? integer(key) : absent;
    }

    public JsonObject object(String key) {
        return as(JsonObject.class, key, get(key), "an object");
    }

    public List<Double> numbers(String key) {
        return list(key).stream().map(item -> decimal(key, item).doubleValue()).toList();
    }

    public List<Integer> integers(String key) {
        List<Double> numbers = numbers(key);
        numbers.forEach(
                number -> require(number == number.intValue(), "\"%s\" must hold whole numbers, not %s", key, number));
        return numbers.stream().map(Double::intValue).toList();
    }

    /** A list of lists of whole numbers. */
    public List<List<Integer>> integerTable(String key) {
        return list(key).stream()
                .map(row -> new JsonObject(Map.of(key, row)).integers(key))
                .toList();
    }

    /** A list of lists of numbers. */
    public List<List<Double>> table(String key) {
        return list(key).stream()
                .map(row -> new JsonObject(Map.of(key, row)).numbers(key))
                .toList();
    }

    public boolean isObject(String key) {
        return get(key) instanceof JsonObject;
    }

    public List<JsonObject> objects(String key) {
        return list(key).stream()
                .map(item -> as(JsonObject.class, key, item, "a list of objects"))
                .toList();
    }

    /** Refuses the object if it has a key outside these and those already asked for. */
    public void allowOnly(String... keys) {
        known.addAll(List.of(keys));
        for (String key : members.keySet()) {
            require(known.contains(key), "unknown key \"%s\"; the keys here are %s", key, String.join(", ", known));
        }
    }

    /** This object on one line. */
    public String compact() {
        return Json.compact(members);
    }

    Map<String, Object> members() {
        return members;
    }

    private static String scalar(String key, Object value, String expected) {
        if (value instanceof Literal literal) {
            return literal.text();
        }
        String text = as(String.class, key, value, expected);
        // The replacement character is what a legacy code page leaves when it is read as UTF-8.
        require(!text.contains("\uFFFD"), "\"%s\" is not Unicode text; save the file as UTF-8", key);
        return text.strip();
    }

    private Object get(String key) {
        known.add(key);
        Object value = members.get(key);
        if (value == null) {
            throw invalid("the key \"%s\" is missing", key);
        }
        return value;
    }

    private List<?> list(String key) {
        if (get(key) instanceof List<?> items) {
            return items;
        }
        throw invalid("\"%s\" must be a list", key);
    }

    private static BigDecimal decimal(String key, Object value) {
        String text = scalar(key, value, "a number");
        try {
            return new BigDecimal(text.replace('−', '-'));
        } catch (NumberFormatException e) {
            throw invalid("\"%s\" must be a number such as 1.5, not \"%s\"", key, text);
        }
    }

    private static <T> T as(Class<T> type, String key, Object value, String expected) {
        require(type.isInstance(value), "\"%s\" must be %s", key, expected);
        return type.cast(value);
    }
}
