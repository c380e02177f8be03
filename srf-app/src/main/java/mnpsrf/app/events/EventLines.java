package mnpsrf.app.events;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import mnpsrf.app.admin.Json;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.status.EventRecord;
import mnpsrf.portability.status.FailureReason;
import mnpsrf.portability.status.Outcome;

/**
 * Gathers event records as lines of JSON. There may be a million a second, and a collection would pause traffic, so it
 * writes the octets itself and allocates next to nothing. For one thread.
 */
final class EventLines {
    private static final int VERSION = 1;
    private static final int BATCH_BYTES = 1 << 18;

    /** Far more than a line takes, since every name in it is short. */
    private static final int MAX_LINE = 1 << 13;

    private static final DateTimeFormatter SECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final byte[] NUMBER = ascii(",\"number\":");
    private static final byte[] NULL = ascii("null");
    private static final byte[] SENDER = ascii(",\"sender\":\"");
    private static final byte[] POINT_CODE = ascii(",\"point_code\":");
    private static final byte[] SEGMENTS = ascii(",\"segments\":");

    /** One member, with each of its values encoded once. */
    private static final class Member<T> {
        private final Map<T, byte[]> encoded = new HashMap<>();
        private final Function<T, byte[]> encoder;

        Member(String name, Function<T, String> text) {
            encoder = value -> (",\"" + name + "\":" + Json.MAPPER.valueToTree(text.apply(value)))
                    .getBytes(StandardCharsets.UTF_8);
        }

        byte[] with(T value) {
            byte[] known = encoded.get(value);
            return known != null ? known : encoded.computeIfAbsent(value, encoder);
        }
    }

    private final Member<String> operation = new Member<>("operation", name -> name);
    private final Member<String> numberClass = new Member<>("class", name -> name);
    private final Member<Outcome> outcome = new Member<>("outcome", Outcome::label);
    private final Member<FailureReason> reason = new Member<>("reason", FailureReason::label);
    private final Member<String> from = new Member<>("from", name -> name);
    private final Member<String> to = new Member<>("to", name -> name);
    private final Member<String> link = new Member<>("link", name -> name);
    private final byte[] bytes = new byte[BATCH_BYTES + MAX_LINE];
    private int length;
    private int count;
    private long second = -1;
    private byte[] upToSecond = {};

    /** Returns whether there is room for another. */
    boolean add(EventRecord event) {
        time(event.timeMillis());
        put(operation.with(event.operation()));
        number(event.number());
        put(numberClass.with(event.numberClass()));
        put(outcome.with(event.outcome()));
        FailureReason why = event.reason();
        if (why != null) {
            put(reason.with(why));
        }
        put(from.with(event.from()));
        put(to.with(event.to()));
        sender(event);
        put(link.with(event.link()));
        if (event.messages() > 1) {
            put(SEGMENTS);
            decimal(event.messages(), 1);
        }
        put('}');
        put('\n');
        count++;
        return length < BATCH_BYTES;
    }

    private void time(long millis) {
        if (millis / 1000 != second) {
            second = millis / 1000;
            upToSecond =
                    ascii("{\"version\":" + VERSION + ",\"time\":\"" + SECONDS.format(Instant.ofEpochMilli(millis)));
        }
        put(upToSecond);
        decimal((int) (millis % 1000), 3);
        put('Z');
        put('"');
    }

    private void number(long msisdn) {
        put(NUMBER);
        if (msisdn == Msisdn.NONE) {
            put(NULL);
            return;
        }
        put('"');
        digits(msisdn);
        put('"');
    }

    private void digits(long msisdn) {
        int at = length;
        for (int i = 0; i < Msisdn.length(msisdn); i++) {
            bytes[at++] = (byte) ('0' + Msisdn.digit(msisdn, i));
        }
        length = at;
    }

    private void sender(EventRecord event) {
        if (event.packedSender() != Msisdn.NONE || event.senderLength() > 0) {
            put(SENDER);
            digits(event.packedSender());
            for (int i = 0; i < event.senderLength(); i++) {
                // No title, address or identity has any of these, so nothing is lost by not escaping them.
                byte next = event.sender()[i];
                put(next < ' ' || next == '"' || next == '\\' ? '?' : next);
            }
            put('"');
        }
        if (event.pointCode() >= 0) {
            put(POINT_CODE);
            decimal(event.pointCode(), 1);
        }
    }

    private void decimal(int value, int leastDigits) {
        if (value > 9 || leastDigits > 1) {
            decimal(value / 10, leastDigits - 1);
        }
        put('0' + value % 10);
    }

    private void put(int octet) {
        bytes[length++] = (byte) octet;
    }

    private void put(byte[] octets) {
        System.arraycopy(octets, 0, bytes, length, octets.length);
        length += octets.length;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    int count() {
        return count;
    }

    /** The lines so far, which hold until the next is added. That one begins a new batch. */
    ByteBuffer take() {
        ByteBuffer batch = ByteBuffer.wrap(bytes, 0, length);
        length = 0;
        count = 0;
        return batch;
    }
}
