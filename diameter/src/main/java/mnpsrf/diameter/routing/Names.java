package mnpsrf.diameter.routing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;
import org.jspecify.annotations.Nullable;

/** Finds a value by a name in ASCII of any letter case, without allocating. Immutable. */
final class Names<T> {
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or handed out.
    private record Entry<T>(byte[] name, T value) {}

    private final List<@Nullable Entry<T>> places;

    /** The names are in lower case. */
    Names(Map<String, T> values) {
        places = new ArrayList<>(Collections.nCopies(Integer.highestOneBit(values.size() + 1) * 4, null));
        values.forEach((text, value) -> {
            byte[] name = MessageWriter.ascii(text);
            places.set(place(name, 0, name.length), new Entry<>(name, value));
        });
    }

    @Nullable
    T find(byte[] name) {
        return find(name, 0, name.length);
    }

    /** By the value of an AVP. */
    @Nullable
    T find(DiameterMessage message, int avp) {
        return avp == DiameterMessage.NONE ? null : find(message.array(), message.dataStart(avp), message.dataEnd(avp));
    }

    private @Nullable T find(byte[] bytes, int from, int to) {
        Entry<T> entry = places.get(place(bytes, from, to));
        return entry == null ? null : entry.value;
    }

    /** Where the name is, or would go. */
    private int place(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 31 * hash + lower(bytes[i]);
        }
        for (int place = (hash * 0x9E37_79B9) >>> 8; ; place++) {
            Entry<T> entry = places.get(place & (places.size() - 1));
            if (entry == null || same(entry.name, bytes, from, to)) {
                return place & (places.size() - 1);
            }
        }
    }

    /** Whether an AVP has a name, which is in lower case, as its value. */
    static boolean same(byte[] name, DiameterMessage message, int avp) {
        return avp != DiameterMessage.NONE && same(name, message.array(), message.dataStart(avp), message.dataEnd(avp));
    }

    private static boolean same(byte[] name, byte[] bytes, int from, int to) {
        int i = 0;
        while (i < name.length && from + i < to && name[i] == lower(bytes[from + i])) {
            i++;
        }
        return i == name.length && from + i == to;
    }

    private static int lower(byte octet) {
        return octet >= 'A' && octet <= 'Z' ? octet + ('a' - 'A') : octet;
    }
}
