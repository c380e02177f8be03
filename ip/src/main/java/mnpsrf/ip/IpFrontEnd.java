package mnpsrf.ip;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import mnpsrf.config.SocketAddresses;
import mnpsrf.ip.server.Answering;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Phase;
import mnpsrf.ip.server.Registration;
import mnpsrf.ip.server.Server;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.status.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of an ENUM, SIP or MNPF server in the relay. */
final class IpFrontEnd implements FrontEnd {

    private static final Logger LOG = LoggerFactory.getLogger(IpFrontEnd.class);

    private final Dialect dialect;
    private final Npdb npdb;
    private final Server server;
    private final Registration registration;
    private volatile Configuration configuration;
    private boolean listening;

    IpFrontEnd(Dialect dialect, Configuration configuration, Core core) throws FrontEndException {
        this.dialect = dialect;
        this.configuration = configuration;
        npdb = core.npdb();
        registration = dialect.registration(core.conditions());
        server = new Server(dialect, Answering.of(dialect, configuration), core);
    }

    @Override
    public void warmUp(BooleanSupplier cancelled) {
        new IpWarmUp(dialect, configuration, npdb).run(cancelled);
    }

    @Override
    public Changes standBy() {
        listening = true;
        Changes changes = server.listen();
        changes.listenersStopped().forEach(name -> LOG.info("{}: stopped", name));
        changes.listenersStarted().forEach(name -> LOG.info("{}: listening", name));
        if (isReady()) {
            registration.follow(configuration.config(), server.answering());
        }
        return changes;
    }

    @Override
    public Changes startLate() {
        server.enter(Phase.SERVING);
        return standBy();
    }

    @Override
    public Swap prepare(Configuration next) throws FrontEndException {
        Answering answering = Answering.of(dialect, next);
        try {
            server.check(answering.listener());
        } catch (IOException e) {
            throw new FrontEndException(e);
        }
        return new Swap() {
            @Override
            public void apply() {
                server.use(answering);
                configuration = next;
            }

            @Override
            public Changes settle() {
                return listening ? standBy() : Changes.NONE;
            }
        };
    }

    @Override
    public boolean isReady() {
        return server.phase() == Phase.SERVING && !server.addresses().isEmpty();
    }

    @Override
    public Status status() {
        return server.status();
    }

    @Override
    public Optional<Explanation> explain(Inquiry inquiry) throws NpdbException {
        List<String> addresses =
                server.addresses().stream().map(SocketAddresses::format).toList();
        return new IpExplainer(dialect, configuration, npdb)
                .explain(
                        inquiry,
                        server.phase(),
                        addresses.isEmpty()
                                ? "It listens nowhere."
                                : "It listens on " + String.join(" and ", addresses) + ".");
    }

    @Override
    public Changes drain() {
        registration.leave();
        if (server.phase() == Phase.SERVING) {
            server.enter(Phase.DRAINING);
            try {
                Thread.sleep(server.answering().listener().drainTime().toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        return Changes.ofListeners(List.of(), server.names(), List.of());
    }

    @Override
    public void close() {
        registration.leave();
        server.close();
    }
}
