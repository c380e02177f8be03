package mnpsrf.ip.server;

import java.util.Arrays;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Network;
import mnpsrf.portability.Resolution;

/** The octets of a reply as it is written. */
public final class Reply {

    private final byte[] bytes;
    private int length;

    Reply(int capacity) {
        bytes = new byte[capacity];
    }

    public byte[] array() {
        return bytes;
    }

    public int length() {
        return length;
    }

    /** Takes back all but the first octets. */
    public void cut(int kept) {
        length = kept;
    }

    public Reply octet(int value) {
        bytes[length++] = (byte) value;
        return this;
    }

    /** Two octets, the high one first. */
    public Reply pair(int value) {
        return octet(value >>> 8).octet(value);
    }

    /** Fills in two octets that were written before their value was known. */
    public void setPair(int at, int value) {
        bytes[at] = (byte) (value >>> 8);
        bytes[at + 1] = (byte) value;
    }

    public Reply octets(byte[] from) {
        return octets(from, 0, from.length);
    }

    public Reply octets(byte[] from, int start, int end) {
        System.arraycopy(from, start, bytes, length, end - start);
        length += end - start;
        return this;
    }

    /** The text is ASCII. */
    public Reply text(CharSequence text) {
        int count = text.length();
        for (int i = 0; i < count; i++) {
            bytes[length + i] = (byte) text.charAt(i);
        }
        length += count;
        return this;
    }

    /** The digits of a packed number, from an index on. */
    public Reply digits(long msisdn, int from) {
        for (int i = from; i < Msisdn.length(msisdn); i++) {
            octet('0' + Msisdn.digit(msisdn, i));
        }
        return this;
    }

    /** Writes a field of a URI's template that is not taken from the request. */
    public Reply field(AnswerTemplate.Field field, long dialled, Resolution found) {
        Network serving = found.serving();
        NetworkConfig network = serving.config();
        return switch (field) {
            case MSISDN -> digits(dialled, 0);
            case NSN -> digits(dialled, serving.country().code().length());
            case CC -> text(serving.country().code());
            case RN -> text(network.routingNumbers().get(found.routingNumber()));
            case MCC -> text(network.mcc());
            case MNC -> text(network.mnc());
            case MNC3 -> text(network.mnc().length() < 3 ? "0" : "").text(network.mnc());
            case IMSI -> text(network.genericImsi());
            case NETWORK -> text(network.name());
            case DOMAIN -> text(network.domain());
            case HOST, HOSTPORT -> throw new IllegalArgumentException(field + " is of the request");
        };
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, length);
    }
}
