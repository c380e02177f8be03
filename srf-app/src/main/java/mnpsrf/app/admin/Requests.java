package mnpsrf.app.admin;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import mnpsrf.config.access.TokenFile.Token;
import mnpsrf.portability.Refusal;

/** Reads requests strictly: a misspelt member or parameter is refused, never ignored. */
public final class Requests {
    static final String TOKEN = "token";
    static final String MEMORY = "memory";

    private static final int MAX_JSON_BYTES = 4 << 20;
    /** A body up to this size needs no part of the budget. */
    private static final int SMALL_JSON_BYTES = 4 << 10;
    /** The body, its copies, the changes made of it, the answer and the audit log's lines, over the body's size. */
    private static final int MEMORY_FACTOR = 6;
    /** Of objects and arrays in a body. Each takes far more heap than the three bytes that it needs there. */
    private static final int MAX_JSON_CONTAINERS = 10_100;

    private static final int BYTES_PER_CONTAINER = 1500;

    /** A body gets this long, and then must have averaged the least rate. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final int MIN_BYTES_PER_SECOND = 8 << 10;

    /** Most bodies are one change, and a thousand may come each second. */
    private static final int FIRST_BUFFER = 256;

    private static final int LATER_BUFFER = 8 << 10;

    private Requests() {}

    public static String tokenName(Context request) {
        return token(request).name();
    }

    public static Token token(Context request) {
        return Objects.requireNonNull(request.attribute(TOKEN));
    }

    /** Refuses query parameters other than these, and any that is given twice. */
    public static void allowParameters(Context request, String... names) {
        request.queryParamMap().forEach((name, values) -> {
            if (!List.of(names).contains(name)) {
                throw Refusal.malformed("unknown parameter \"" + name + "\"; this route takes "
                        + (names.length == 0 ? "none" : String.join(", ", names)));
            }
            if (values.size() > 1) {
                throw Refusal.malformed("the parameter " + name + " is given twice");
            }
        });
    }

    /** A query parameter that is true, false, or true by being there. */
    public static boolean flag(Context request, String name) {
        return switch (Objects.requireNonNullElse(request.queryParam(name), "false")) {
            case "true", "" -> true;
            case "false" -> false;
            default -> throw Refusal.malformed("the parameter " + name + " is true or false");
        };
    }

    /** A query parameter that is a whole number within bounds. {@link Long#MAX_VALUE} is no bound. */
    public static long number(Context request, String name, long least, long most, long otherwise) {
        String text = request.queryParam(name);
        if (text != null
                && (!text.matches("[0-9]{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most)) {
            throw Refusal.malformed(
                    name + " is a number from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most));
        }
        return text == null ? otherwise : Long.parseLong(text);
    }

    /** Waits for a share of the heap for a large answer, which is given back when the request ends. */
    public static void reserve(Context request, long bytes) {
        Objects.<MemoryBudget.Lease>requireNonNull(request.attribute(MEMORY)).take(bytes);
    }

    /** The body as a JSON object, whatever its Content-Type says: curl -d calls it a form. No body counts as {}. */
    public static <T> T json(Context request, Class<T> type) throws IOException {
        MemoryBudget.Lease memory = Objects.requireNonNull(request.attribute(MEMORY));
        ByteArrayOutputStream body = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                if (count + length > SMALL_JSON_BYTES) {
                    memory.take((long) MEMORY_FACTOR * length);
                }
                super.write(bytes, offset, length);
            }
        };
        copy(request, body, MAX_JSON_BYTES);
        try {
            if (body.size() > SMALL_JSON_BYTES) {
                memory.take((long) BYTES_PER_CONTAINER * countContainers(body.toByteArray()));
            }
            T value = body.size() == 0
                    ? Json.MAPPER.readValue("{}", type)
                    : Json.MAPPER.readValue(body.toByteArray(), type);
            if (value == null) {
                throw Refusal.malformed("the body must be one JSON object");
            }
            return value;
        } catch (JacksonException e) {
            throw Refusal.malformed(describe(e));
        } catch (IOException e) {
            throw Refusal.malformed("the body is not JSON: " + e.getMessage());
        }
    }

    private static int countContainers(byte[] json) throws IOException {
        int count = 0;
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                // A null in an array of objects takes a place too.
                if ((token.isStructStart() || parser.getParsingContext().inArray())
                        && !token.isStructEnd()
                        && ++count > MAX_JSON_CONTAINERS) {
                    throw Refusal.tooLarge("a batch has at most 10000 changes; send more as a delta file");
                }
            }
        }
        return count;
    }

    private static String describe(JacksonException e) {
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "unknown member \"" + path(unknown) + "\"; the members are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .collect(Collectors.joining(", "));
        }
        if (e instanceof JsonMappingException wrong && !(e.getCause() instanceof JacksonException)) {
            return wrong.getPath().isEmpty()
                    ? "the body must be one JSON object"
                    : "the member \"" + path(wrong) + "\" has the wrong type";
        }
        JsonLocation at = e.getLocation();
        String problem = String.valueOf(e.getOriginalMessage());
        return (problem.startsWith("Duplicate") ? "the body gives a member twice" : "the body is not valid JSON")
                + (at == null ? "" : ", at line " + at.getLineNr() + ", column " + at.getColumnNr());
    }

    private static String path(JsonMappingException e) {
        return e.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
    }

    /** Copies the body, unless it is too long, too slow or cut off. Only a failure to write is an IOException. */
    public static void copy(Context request, OutputStream out, long maxBytes) throws IOException {
        requireAtMost(request.req().getContentLengthLong(), maxBytes);
        InputStream in = request.req().getInputStream();
        byte[] buffer = new byte[FIRST_BUFFER];
        long start = System.nanoTime();
        long total = 0;
        for (int count = read(in, buffer); count >= 0; count = read(in, buffer)) {
            total += count;
            requireAtMost(total, maxBytes);
            if (Duration.ofNanos(System.nanoTime() - start).minus(GRACE).toSeconds() > total / MIN_BYTES_PER_SECOND) {
                throw new Refusal(
                        Refusal.Kind.TIMED_OUT,
                        "the body arrives at less than " + MIN_BYTES_PER_SECOND + " bytes a second");
            }
            // A wait for memory or for the disk is not the sender's slowness.
            long writing = System.nanoTime();
            out.write(buffer, 0, count);
            start += System.nanoTime() - writing;
            buffer = count == FIRST_BUFFER && buffer.length == FIRST_BUFFER ? new byte[LATER_BUFFER] : buffer;
        }
    }

    private static int read(InputStream in, byte[] buffer) {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            throw new Refusal(Refusal.Kind.TIMED_OUT, "the body did not arrive whole");
        }
    }

    private static void requireAtMost(long bytes, long limit) {
        if (bytes > limit) {
            throw Refusal.tooLarge("the body is longer than the limit of " + limit + " bytes");
        }
    }
}
