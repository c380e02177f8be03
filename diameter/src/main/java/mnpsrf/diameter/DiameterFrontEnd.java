package mnpsrf.diameter;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLContext;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.diameter.agent.Agent;
import mnpsrf.diameter.routing.Router;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.transport.Endpoint;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.frontend.Protocol;
import mnpsrf.portability.status.Status;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The life of the Diameter proxy in the relay. */
public final class DiameterFrontEnd implements FrontEnd {
    private static final Logger LOG = LoggerFactory.getLogger(DiameterFrontEnd.class);

    public static final Protocol PROTOCOL = new Protocol() {
        @Override
        public boolean isConfigured(RelayConfig config) {
            return config.diameter() != null;
        }

        @Override
        public FrontEnd open(Configuration configuration, Core core) throws FrontEndException {
            return new DiameterFrontEnd(configuration, core);
        }

        @Override
        public void checkMachine(Configuration configuration) throws FrontEndException {
            checkedTls(Objects.requireNonNull(configuration.config().diameter()));
        }

        @Override
        public Optional<Explanation> explain(Configuration configuration, Npdb npdb, Inquiry inquiry)
                throws NpdbException {
            RoutingTable table = table(configuration);
            return new DiameterExplainer(
                            new Agent.View(
                                    table,
                                    npdb.hasData()
                                            || configuration.config().npdb().allowEmpty(),
                                    Collections.nCopies(table.config().peers().size(), Router.Availability.READY)),
                            npdb,
                            false)
                    .explain(inquiry);
        }

        @Override
        public List<String> operations() {
            return List.of("s6c", "s6c-rdr");
        }

        @Override
        public List<Question> questions(RelayConfig config) {
            return List.of(new Question("Diameter S6c", "s6c", null));
        }
    };

    private final Configuration first;
    private final Npdb npdb;
    private final Agent agent;
    private boolean listening;

    private DiameterFrontEnd(Configuration configuration, Core core) throws FrontEndException {
        first = configuration;
        npdb = core.npdb();
        RoutingTable table = table(configuration);
        try {
            agent = new Agent(table, checkedTls(table.config()), core, true);
        } catch (IOException e) {
            throw new FrontEndException(e);
        }
    }

    private static RoutingTable table(Configuration configuration) {
        return new RoutingTable(Objects.requireNonNull(configuration.config().diameter()), configuration);
    }

    /** Refuses what this machine cannot do. Null for no TLS. */
    private static @Nullable SSLContext checkedTls(DiameterConfig config) throws FrontEndException {
        try {
            Endpoint.checkMachine(config);
            return config.tls() == null ? null : config.tls().load();
        } catch (IOException e) {
            throw new FrontEndException(e);
        }
    }

    @Override
    public void warmUp(BooleanSupplier cancelled) {
        new DiameterWarmUp(first, npdb).run(cancelled);
    }

    @Override
    public Changes standBy() {
        return listen(false);
    }

    @Override
    public Changes startLate() {
        return listen(true);
    }

    private Changes listen(boolean hasNumbers) {
        listening = true;
        Changes changes = agent.listen(hasNumbers);
        changes.listenersStopped().forEach(name -> LOG.info("{}: stopped", name));
        changes.listenersStarted().forEach(name -> LOG.info("{}: listening", name));
        return changes;
    }

    @Override
    public Swap prepare(Configuration next) throws FrontEndException {
        RoutingTable table = table(next);
        SSLContext tls = checkedTls(table.config());
        try {
            agent.check(table.config());
        } catch (IOException e) {
            throw new FrontEndException(e);
        }
        return new Swap() {
            @Override
            public void apply() {
                agent.use(table, tls);
            }

            @Override
            public Changes settle() {
                return listening ? standBy() : Changes.NONE;
            }
        };
    }

    @Override
    public boolean isReady() {
        return agent.isReady();
    }

    @Override
    public Status status() {
        return agent.status();
    }

    @Override
    public Optional<Explanation> explain(Inquiry inquiry) throws NpdbException {
        return new DiameterExplainer(agent.view(), npdb, true).explain(inquiry);
    }

    @Override
    public Changes drain() {
        return agent.drain();
    }

    @Override
    public void close() {
        agent.close();
    }
}
