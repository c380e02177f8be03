package mnpsrf.ip.server;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.config.tls.MutualTls;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.FrontEndException;
import org.jspecify.annotations.Nullable;

/** One configuration of a front end, as its threads share it. A reload makes the next. */
public record Answering(
        ListenerConfig listener,
        Clients clients,
        NumberPlan numbers,
        Supplier<Responder> responders,
        @Nullable SSLContext tls) {
    /** It reads the files for TLS. */
    public static Answering of(Dialect dialect, Configuration configuration) throws FrontEndException {
        ListenerConfig listener = Objects.requireNonNull(dialect.listener(configuration.config()));
        MutualTls tls = dialect.tls(configuration.config());
        try {
            return new Answering(
                    listener,
                    new Clients(listener.clients()),
                    configuration.numbers(),
                    dialect.responders(configuration),
                    tls == null ? null : tls.load());
        } catch (IOException e) {
            throw new FrontEndException(e);
        }
    }
}
