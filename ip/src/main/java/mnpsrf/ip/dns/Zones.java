package mnpsrf.ip.dns;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mnpsrf.npdb.model.Msisdn;

/** Finds the zone that a name is in, and the digits that it stands for. Names are as on the wire. Immutable. */
final class Zones {

    /** For a name that has a label which is no single digit, or more than 15. */
    static final long NO_DIGITS = -1;

    /** In lower case. */
    private final byte[][] names;

    /** The same, by their length. */
    private final byte[][][] byLength = new byte[Dns.MAX_NAME + 1][][];

    Zones(List<String> zones) {
        names = zones.stream().map(Dns::name).toArray(byte[][]::new);
        Arrays.setAll(
                byLength,
                length -> Stream.of(names).filter(name -> name.length == length).toArray(byte[][]::new));
    }

    /** Where in a name its zone starts, or -1. Of nested zones the inner counts. */
    int find(byte[] bytes, int start, int end) {
        for (int at = start; at < end; at += 1 + bytes[at]) {
            for (byte[] zone : byLength[end - at]) {
                if (endsWith(zone, 0, bytes, at)) {
                    return at;
                }
            }
        }
        return -1;
    }

    /** Whether one of the zones lies below a name, which therefore exists. */
    boolean isAboveAZone(byte[] bytes, int start, int end) {
        for (byte[] zone : names) {
            for (int at = 1 + zone[0]; zone.length - at >= end - start; at += 1 + zone[at]) {
                if (zone.length - at == end - start && endsWith(zone, at, bytes, start)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A label's length is below 'A', so it is compared as it is. */
    private static boolean endsWith(byte[] zone, int from, byte[] bytes, int start) {
        for (int i = from; i < zone.length; i++) {
            int octet = bytes[start + i - from];
            if (zone[i] != (octet >= 'A' && octet <= 'Z' ? octet | 0x20 : octet)) {
                return false;
            }
        }
        return true;
    }

    /** The packed digits of a name, with any that its zone starts with, as 1.6.e164.arpa does. There may be none. */
    static long digits(byte[] bytes, int start, int zoneStart) {
        long digits = 0;
        int count = 0;
        int at = start;
        for (; bytes[at] == 1 && bytes[at + 1] >= '0' && bytes[at + 1] <= '9'; at += 2) {
            digits = digits >>> 4 | (long) (bytes[at + 1] - '0') << 60;
            count++;
        }
        return at < zoneStart || count > Msisdn.MAX_DIGITS ? NO_DIGITS : digits | count;
    }
}
