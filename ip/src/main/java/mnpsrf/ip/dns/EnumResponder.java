package mnpsrf.ip.dns;

import java.util.List;
import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Failure;
import mnpsrf.ip.server.Phase;
import mnpsrf.ip.server.Reply;
import mnpsrf.ip.server.Responder;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Resolution;

/** Answers a query as an authoritative server. It never recurses, and transfers no zone. */
final class EnumResponder implements Responder {

    static final List<String> OPERATIONS = List.of("enum", "enum-other");
    static final int MAX_QUERY = 4_096;

    private static final int NAPTR_OPERATION = 0;
    private static final int PLAIN_UDP_SIZE = 512;

    /** It fits the smallest MTU of IPv6, so no reply is fragmented. */
    private static final int EDNS_UDP_SIZE = 1_232;

    private static final int OPT_LENGTH = 11;

    private final Zones zones;
    private final Records records;
    private final NumberPlan plan;
    private final Query query = new Query();
    private int answers;
    private int authorities;

    EnumResponder(Zones zones, Records records, NumberPlan plan) {
        this.zones = zones;
        this.records = records;
        this.plan = plan;
    }

    @Override
    public int frame(byte[] stream, int from, int to) {
        int length = to - from < 2 ? 0 : Dns.pair(stream, from);
        if (length > MAX_QUERY) {
            // The refusal needs the header.
            return to - from < 2 + Dns.HEADER ? INCOMPLETE : TOO_LARGE;
        }
        return to - from < 2 + length ? INCOMPLETE : 2 + length;
    }

    @Override
    public void respond(Exchange exchange) {
        byte[] bytes = exchange.request();
        int start = exchange.start();
        // Answering an answer could start an endless exchange.
        if (exchange.end() - start < Dns.HEADER || (Dns.pair(bytes, start + 2) & Dns.QR) != 0) {
            exchange.fail(Failure.MALFORMED);
            return;
        }
        boolean wellFormed = query.read(bytes, start, exchange.end());
        Reply reply = exchange.reply().octets(bytes, start, start + Dns.HEADER);
        if (query.hasQuestion()) {
            reply.octets(bytes, query.nameStart, query.nameEnd + 4);
            if (query.type == Dns.NAPTR) {
                exchange.setOperation(NAPTR_OPERATION);
            }
        }
        int afterQuestion = reply.length();
        answers = 0;
        authorities = 0;
        int rcode = decide(exchange, wellFormed);
        int flags = Dns.QR
                | (query.flags & (Dns.OPCODE | Dns.RD | Dns.CD))
                | (rcode & 0xF)
                | (rcode == Dns.NOERROR || rcode == Dns.NXDOMAIN ? Dns.AA : 0);
        if (!exchange.isOnStream() && reply.length() > roomOnUdp()) {
            reply.cut(afterQuestion);
            answers = 0;
            authorities = 0;
            flags |= Dns.TC;
        }
        if (query.hasOpt) {
            reply.octet(0)
                    .pair(Dns.OPT)
                    .pair(EDNS_UDP_SIZE)
                    .octet(rcode >>> 4)
                    .octet(0)
                    .pair(query.ednsFlags & Dns.DO)
                    .pair(0);
        }
        reply.setPair(2, flags);
        reply.setPair(4, query.hasQuestion() ? 1 : 0);
        reply.setPair(6, answers);
        reply.setPair(8, authorities);
        reply.setPair(10, query.hasOpt ? 1 : 0);
    }

    private int roomOnUdp() {
        return query.hasOpt
                ? Math.max(PLAIN_UDP_SIZE, Math.min(query.udpSize, EDNS_UDP_SIZE)) - OPT_LENGTH
                : PLAIN_UDP_SIZE;
    }

    /** Writes the records, and returns the rcode. */
    private int decide(Exchange exchange, boolean wellFormed) {
        if (exchange.failure() == Failure.TOO_LARGE) {
            return Dns.FORMERR;
        } else if ((query.flags & Dns.OPCODE) != 0) {
            return refuse(exchange, Failure.UNSUPPORTED, Dns.NOTIMP);
        } else if (!wellFormed) {
            return refuse(exchange, Failure.MALFORMED, Dns.FORMERR);
        } else if (query.hasOpt && query.ednsVersion > 0) {
            return refuse(exchange, Failure.UNSUPPORTED, Dns.BADVERS);
        } else if (query.queryClass != Dns.IN || query.type == Dns.AXFR || query.type == Dns.IXFR) {
            return refuse(exchange, Failure.UNSUPPORTED, Dns.REFUSED);
        }
        int zone = zones.find(exchange.request(), query.nameStart, query.nameEnd);
        if (zone < 0) {
            return refuse(exchange, Failure.OUTSIDE_ZONES, Dns.REFUSED);
        }
        long digits = Zones.digits(exchange.request(), query.nameStart, zone);
        exchange.setNumber(digits == Zones.NO_DIGITS ? Msisdn.NONE : digits);
        if (exchange.failure() == Failure.OVER_RATE) {
            return Dns.REFUSED;
        } else if (exchange.phase() == Phase.WAITING) {
            return refuse(exchange, Failure.NOT_READY, Dns.SERVFAIL);
        }
        int rcode = answer(exchange, zone == query.nameStart, digits == Zones.NO_DIGITS ? Msisdn.NONE : digits);
        if (answers == 0 && rcode != Dns.SERVFAIL) {
            authorities = records.soa(exchange.reply(), zone - exchange.start());
        }
        return rcode;
    }

    private int answer(Exchange exchange, boolean isApex, long digits) {
        if (isApex && (query.type == Dns.SOA || query.type == Dns.ANY)) {
            answers = records.soa(exchange.reply(), Dns.HEADER);
        } else if (isApex && query.type == Dns.NS) {
            answers = records.nameServers(exchange.reply());
        } else if (plan.isSubscriber(digits)) {
            return query.type == Dns.NAPTR || query.type == Dns.ANY ? answerNumber(exchange, digits) : Dns.NOERROR;
        } else if (!isApex && !leadsOn(exchange.request(), digits)) {
            return refuse(exchange, Failure.UNKNOWN_NUMBER, Dns.NXDOMAIN);
        }
        return Dns.NOERROR;
    }

    /** NXDOMAIN for such a name would hide all that is below it (RFC 8020). */
    private boolean leadsOn(byte[] bytes, long digits) {
        return (digits != Msisdn.NONE && plan.startsANumber(digits))
                || zones.isAboveAZone(bytes, query.nameStart, query.nameEnd);
    }

    private int answerNumber(Exchange exchange, long digits) {
        Resolution found = exchange.lookUp();
        if (found == null) {
            return Dns.SERVFAIL;
        }
        answers = records.naptrs(exchange.reply(), exchange.group(), digits, found);
        return Dns.NOERROR;
    }

    private static int refuse(Exchange exchange, Failure why, int rcode) {
        exchange.fail(why);
        return rcode;
    }
}
