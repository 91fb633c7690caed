package sparc.internal.json;

import static sparc.internal.util.Checks.invalid;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON as people save it, in any Unicode encoding and with comments or trailing commas, and writes it strictly. */
public final class Json {

    private static final int MAX_DEPTH = 16;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            // Unlike the JDK's own, this writes a number in the same way on every JDK.
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private Json() {}

    /** Parses one object. Keys become lower case, and a key whose value is null counts as absent. */
    public static JsonObject parse(byte[] text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw invalid("expected a JSON object, which starts with {");
            }
            JsonObject object = readObject(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "there is more text after the closing brace");
            }
            return object;
        } catch (JsonProcessingException e) {
            String reason = e.getOriginalMessage()
                    .replaceAll("(?s)( ?\\((start marker|for Object|for Array)|: enable `).*", "");
            throw e.getLocation() == null
                    ? invalid("not usable JSON: %s", reason)
                    : invalid("not valid JSON at line %d: %s", e.getLocation().getLineNr(), reason);
        } catch (IOException e) {
            throw invalid("not Unicode text; save it as UTF-8");
        }
    }

    private static JsonObject readObject(JsonParser parser) throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName().strip().toLowerCase(Locale.ROOT);
            if (parser.nextToken() != JsonToken.VALUE_NULL && members.put(key, readValue(parser)) != null) {
                throw new JsonParseException(parser, "the key \"" + key + "\" appears twice");
            }
        }
        return new JsonObject(members);
    }

    private static Object readValue(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> readObject(parser);
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(readValue(parser));
                }
                yield items;
            }
            case VALUE_STRING -> parser.getText();
            default -> new Literal(parser.getText());
        };
    }

    /** One line without spaces. */
    public static String compact(Map<String, ?> object) {
        return write(object, false);
    }

    /** Indented, with a final newline. A number that is not finite becomes null. */
    public static String pretty(Map<String, ?> object) {
        return write(object, true) + "\n";
    }

    private static String write(Map<String, ?> object, boolean pretty) {
        StringWriter text = new StringWriter();
        try (JsonGenerator generator = FACTORY.createGenerator(text)) {
            if (pretty) {
                Separators separators =
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
                generator.setPrettyPrinter(
                        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            writeValue(generator, object);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void writeValue(JsonGenerator generator, @Nullable Object value) throws IOException {
        if (value instanceof JsonObject parsed) {
            writeValue(generator, parsed.members());
        } else if (value instanceof Literal literal) {
            generator.writeRawValue(literal.text());
        } else if (value instanceof Map<?, ?> object) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> member : object.entrySet()) {
                generator.writeFieldName(String.valueOf(member.getKey()));
                writeValue(generator, member.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof List<?> items) {
            generator.writeStartArray();
            for (Object item : items) {
                writeValue(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            generator.writeNull();
        } else {
            generator.writeObject(value);
        }
    }
}
