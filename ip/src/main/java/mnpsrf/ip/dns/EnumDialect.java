package mnpsrf.ip.dns;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.EnumConfig;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Failure;
import mnpsrf.ip.server.Responder;
import mnpsrf.portability.frontend.Configuration;
import org.jspecify.annotations.Nullable;

/** ENUM, for the server. */
public final class EnumDialect implements Dialect {

    private static final List<String> RCODES =
            List.of("NOERROR", "FORMERR", "SERVFAIL", "NXDOMAIN", "NOTIMP", "REFUSED");

    @Override
    public String name() {
        return "enum";
    }

    @Override
    public List<String> operations() {
        return EnumResponder.OPERATIONS;
    }

    @Override
    public Set<Failure> ownFailures() {
        return Set.of(Failure.OUTSIDE_ZONES);
    }

    @Override
    public int maxRequest() {
        return EnumResponder.MAX_QUERY;
    }

    @Override
    public int lengthOctets() {
        return 2;
    }

    @Override
    public @Nullable ListenerConfig listener(RelayConfig config) {
        return config.enumServer() == null ? null : config.enumServer().listener();
    }

    @Override
    public Supplier<Responder> responders(Configuration configuration) {
        EnumConfig config = Objects.requireNonNull(configuration.config().enumServer());
        Zones zones = new Zones(config.zones());
        Records records = new Records(config);
        return () -> new EnumResponder(zones, records, configuration.numbers());
    }

    /** Odd variants have EDNS. Variant 7 asks for first digits, as a resolver that minimises names does. */
    @Override
    public byte[] request(RelayConfig config, String msisdn, int variant) {
        byte[] name = Dns.name(
                Objects.requireNonNull(config.enumServer()).nameOf(variant == 7 ? msisdn.substring(0, 3) : msisdn));
        int opts = variant % 2;
        ByteBuffer query = ByteBuffer.allocate(Dns.HEADER + name.length + 4 + 11 * opts)
                .putInt(Dns.RD)
                .putInt(1 << 16)
                .putInt(opts)
                .put(name)
                .putInt((variant == 7 ? Dns.A : Dns.NAPTR) << 16 | Dns.IN);
        return (opts == 0 ? query : query.put((byte) 0).putInt(Dns.OPT << 16 | 1_232)).array();
    }

    @Override
    public String describe(byte[] reply) {
        int flags = Dns.pair(reply, 2);
        if ((flags & 0xF) != Dns.NOERROR) {
            return RCODES.get(flags & 0xF);
        } else if (Dns.pair(reply, 6) == 0) {
            return (flags & Dns.TC) == 0 ? "NODATA" : "TC, so that the client asks again on TCP";
        }
        int at = Dns.HEADER;
        while (reply[at] != 0) {
            at += 1 + reply[at];
        }
        at += 5;
        StringJoiner records = new StringJoiner(" and ");
        for (int left = Dns.pair(reply, 6); left > 0; left--) {
            int type = Dns.pair(reply, at + 2);
            records.add(type == Dns.NAPTR ? naptr(reply, at + 12) : type == Dns.SOA ? "SOA" : "NS");
            at += 12 + Dns.pair(reply, at + 10);
        }
        return records.toString();
    }

    /** Its service and its URI. */
    private static String naptr(byte[] reply, int data) {
        int service = data + 6;
        int regexp = service + 1 + reply[service];
        return new String(reply, service + 1, reply[service], US_ASCII) + " "
                + new String(reply, regexp + 1, reply[regexp] & 0xFF, US_ASCII).split("!", -1)[2];
    }
}
