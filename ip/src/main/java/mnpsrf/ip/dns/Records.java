package mnpsrf.ip.dns;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.relay.ip.EnumConfig;
import mnpsrf.config.relay.ip.Profile;
import mnpsrf.ip.server.Reply;
import mnpsrf.portability.Resolution;

/** Writes the records of one configuration. Their owner is a pointer into the question, so it keeps the asker's letter case. Immutable. */
final class Records {

    /** No server copies the zones, so these numbers of the SOA have no effect. */
    private static final int SERIAL = 1;

    private static final int REFRESH = 3_600;
    private static final int RETRY = 600;
    private static final int EXPIRE = 86_400;

    private static final byte[] REGEXP_START = "!^.*$!".getBytes(US_ASCII);

    /** Its order, preference, flag and service as on the wire, and its template. */
    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Naptr(byte[] head, AnswerTemplate uri) {

        static Naptr of(EnumConfig.Naptr naptr) {
            byte[] service = Dns.string(naptr.service());
            return new Naptr(
                    ByteBuffer.allocate(6 + service.length)
                            .putShort((short) naptr.order())
                            .putShort((short) naptr.preference())
                            .put(Dns.string("u"))
                            .put(service)
                            .array(),
                    naptr.uri());
        }
    }

    private final int ttl;
    private final byte[] soa;
    private final byte[][] nameServers;

    /** By the place of a group of clients. */
    private final List<Profile<List<Naptr>>> profiles;

    Records(EnumConfig config) {
        ttl = (int) config.ttl().toSeconds();
        nameServers = config.nameServers().stream().map(Dns::name).toArray(byte[][]::new);
        String[] mailbox = config.hostmaster().split("@", -1);
        byte[] user = Dns.string(mailbox[0]);
        byte[] domain = Dns.name(mailbox[1]);
        soa = ByteBuffer.allocate(nameServers[0].length + user.length + domain.length + 5 * Integer.BYTES)
                .put(nameServers[0])
                .put(user)
                .put(domain)
                .putInt(SERIAL)
                .putInt(REFRESH)
                .putInt(RETRY)
                .putInt(EXPIRE)
                .putInt(ttl)
                .array();
        profiles = config.listener().clients().stream()
                .map(group -> Objects.requireNonNull(config.profiles().get(group.profile()))
                        .map(records -> records.stream().map(Naptr::of).toList()))
                .toList();
    }

    /** The owner is the offset of the zone's name in the reply. Each of these returns how many records it wrote. */
    int soa(Reply reply, int owner) {
        head(reply, owner, Dns.SOA).pair(soa.length).octets(soa);
        return 1;
    }

    int nameServers(Reply reply) {
        for (byte[] server : nameServers) {
            head(reply, Dns.HEADER, Dns.NS).pair(server.length).octets(server);
        }
        return nameServers.length;
    }

    int naptrs(Reply reply, int group, long dialled, Resolution found) {
        List<Naptr> records =
                profiles.get(group).choose(found.isPorted(), found.serving().isOurs());
        for (int i = 0; i < records.size(); i++) {
            Naptr naptr = records.get(i);
            int data = head(reply, Dns.HEADER, Dns.NAPTR).pair(0).length();
            int regexp = reply.octets(naptr.head).octet(0).length();
            reply.octets(REGEXP_START);
            List<AnswerTemplate.Field> fields = naptr.uri.fields();
            for (int field = 0; field < fields.size(); field++) {
                reply.text(naptr.uri.literals().get(field)).field(fields.get(field), dialled, found);
            }
            reply.text(naptr.uri.literals().get(fields.size())).octet('!');
            reply.array()[regexp - 1] = (byte) (reply.length() - regexp);
            // The replacement is the root.
            reply.octet(0).setPair(data - 2, reply.length() - data);
        }
        return records.size();
    }

    private Reply head(Reply reply, int owner, int type) {
        return reply.pair(Dns.POINTER | owner)
                .pair(type)
                .pair(Dns.IN)
                .pair(ttl >>> 16)
                .pair(ttl);
    }
}
