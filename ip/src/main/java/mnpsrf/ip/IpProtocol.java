package mnpsrf.ip;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.ip.server.Answering;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Phase;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.frontend.Protocol;

/** Makes the front end for a protocol that is answered on UDP and TCP, or on HTTP/2. */
public record IpProtocol(Dialect dialect) implements Protocol {

    @Override
    public boolean isConfigured(RelayConfig config) {
        return dialect.listener(config) != null;
    }

    @Override
    public FrontEnd open(Configuration configuration, Core core) throws FrontEndException {
        return new IpFrontEnd(dialect, configuration, core);
    }

    /** Where the native calls are missing, the JDK's stand in. */
    @Override
    public void checkMachine(Configuration configuration) throws FrontEndException {
        if (dialect.tls(configuration.config()) != null) {
            var unused = Answering.of(dialect, configuration);
        }
    }

    @Override
    public Optional<Explanation> explain(Configuration configuration, Npdb npdb, Inquiry inquiry) throws NpdbException {
        Phase phase = npdb.hasData() || configuration.config().npdb().allowEmpty() ? Phase.SERVING : Phase.WAITING;
        return new IpExplainer(dialect, configuration, npdb)
                .explain(inquiry, phase, "No relay runs on this data directory.");
    }

    @Override
    public List<String> operations() {
        return List.of(dialect.name());
    }

    @Override
    public List<Question> questions(RelayConfig config) {
        List<ClientGroup> groups =
                Objects.requireNonNull(dialect.listener(config)).clients();
        return groups.stream()
                .map(group -> new Question(
                        dialect.name().toUpperCase(Locale.ROOT) + (groups.size() == 1 ? "" : " " + group.name()),
                        dialect.name(),
                        group.name()))
                .toList();
    }
}
