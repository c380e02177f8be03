package mnpsrf.ip.mnpf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.config.tls.MutualTls;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Failure;
import mnpsrf.ip.server.Registration;
import mnpsrf.ip.server.Responder;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.status.Conditions;
import org.jspecify.annotations.Nullable;

/** Nmnpf_NPStatus, for the server. */
public final class MnpfDialect implements Dialect {
    /** A number follows it. */
    public static final String PATH = MnpfResponder.API + MnpfResponder.GPSI;

    @Override
    public String name() {
        return "mnpf";
    }

    @Override
    public List<String> operations() {
        return List.of("mnpf", "mnpf-other");
    }

    @Override
    public Set<Failure> ownFailures() {
        return Set.of(Failure.TLS, Failure.NOT_HTTP2);
    }

    @Override
    public int maxRequest() {
        return 2_048;
    }

    @Override
    public int lengthOctets() {
        return 0;
    }

    @Override
    public boolean isHttp2() {
        return true;
    }

    @Override
    public @Nullable ListenerConfig listener(RelayConfig config) {
        return config.mnpf() == null ? null : config.mnpf().listener();
    }

    @Override
    public @Nullable MutualTls tls(RelayConfig config) {
        return Objects.requireNonNull(config.mnpf()).tls();
    }

    @Override
    public Registration registration(Conditions conditions) {
        return new NrfRegistration(conditions);
    }

    @Override
    public Supplier<Responder> responders(Configuration configuration) {
        return () -> new MnpfResponder(configuration.numbers());
    }

    @Override
    public byte[] request(RelayConfig config, String msisdn, int variant) {
        return ("GET " + PATH + msisdn).getBytes(US_ASCII);
    }

    @Override
    public String describe(byte[] reply) {
        return new String(reply, US_ASCII).replaceFirst(" \\{\"status.*\"title\":\"([^\"]*).*", " $1");
    }
}
