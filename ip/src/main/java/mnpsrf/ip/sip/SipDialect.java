package mnpsrf.ip.sip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Failure;
import mnpsrf.ip.server.Responder;
import mnpsrf.portability.frontend.Configuration;
import org.jspecify.annotations.Nullable;

/** SIP, for the server. */
public final class SipDialect implements Dialect {

    private static final Pattern CONTACT = Pattern.compile("\r\nContact: (<.*>)\r\n");

    @Override
    public String name() {
        return "sip";
    }

    @Override
    public List<String> operations() {
        return SipResponder.OPERATIONS;
    }

    @Override
    public Set<Failure> ownFailures() {
        return Set.of(Failure.AMBIGUOUS, Failure.LOOP);
    }

    @Override
    public int maxRequest() {
        return SipResponder.MAX_REQUEST;
    }

    @Override
    public int lengthOctets() {
        return 0;
    }

    @Override
    public @Nullable ListenerConfig listener(RelayConfig config) {
        return config.sip() == null ? null : config.sip().listener();
    }

    @Override
    public Supplier<Responder> responders(Configuration configuration) {
        Contacts contacts =
                new Contacts(Objects.requireNonNull(configuration.config().sip()), configuration.numbers());
        return () -> new SipResponder(contacts);
    }

    /** Odd variants have no plus, a port and a body. Variant 6 is a probe, and 4 has a tel: URI. */
    @Override
    public byte[] request(RelayConfig config, String msisdn, int variant) {
        String method = variant == 6 ? "OPTIONS" : "INVITE";
        String uri = variant == 4
                ? "tel:+" + msisdn
                : variant % 2 == 0 ? "sip:+" + msisdn + "@HOST" : "sip:" + msisdn + "@192.0.2.1:5060;user=phone";
        String body = variant % 2 == 0 ? "" : "v=0\r\n";
        return String.join(
                        "\r\n",
                        method + " " + uri + " SIP/2.0",
                        "Via: SIP/2.0/UDP 127.0.0.1:5062;rport;branch=z9hG4bK" + msisdn,
                        "Via: SIP/2.0/TCP sbc.invalid;branch=z9hG4bK1",
                        "Max-Forwards: 69",
                        "From: \"Caller\" <sip:caller@sbc.invalid>;tag=1",
                        "To: <" + uri + ">",
                        "Call-ID: " + msisdn + "@sbc.invalid",
                        "CSeq: 1 " + method,
                        "Content-Length: " + body.length(),
                        "",
                        body)
                .getBytes(US_ASCII);
    }

    @Override
    public String describe(byte[] reply) {
        String text = new String(reply, US_ASCII);
        Matcher contact = CONTACT.matcher(text);
        return text.substring(0, text.indexOf('\r')).replace("SIP/2.0 ", "")
                + (contact.find() ? " to " + contact.group(1) : "");
    }
}
