package mnpsrf.ss7;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.config.relay.MoSmsConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.portability.frontend.Protocol;
import mnpsrf.portability.status.Status;
import mnpsrf.portability.status.TrafficStats;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkException;
import mnpsrf.sigtran.netty.M3uaStack;
import mnpsrf.sigtran.transport.LinkMemory;
import mnpsrf.ss7.explain.Explainer;
import mnpsrf.ss7.explain.Question;
import mnpsrf.ss7.links.LinkAlarms;
import mnpsrf.ss7.links.LinkMeters;
import mnpsrf.ss7.links.LinkReport;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.links.RunningLinks;
import mnpsrf.ss7.ring.Pipeline;
import mnpsrf.ss7.warmup.WarmUp;

/** The SS7 relay: its links and its rings, under routes that can be replaced while they run. */
public final class Ss7FrontEnd implements FrontEnd {
    public static final Protocol PROTOCOL = new Protocol() {
        @Override
        public boolean isConfigured(RelayConfig config) {
            return config.hasSs7();
        }

        @Override
        public List<Question> questions(RelayConfig config) {
            MoSmsConfig moSms = config.moSms();
            return Stream.of(
                            "sri-sm",
                            "sri",
                            config.in() == null ? "" : "idp",
                            config.idpRelay() == null ? "" : "idp-relay",
                            moSms == null ? "" : "mo-sms",
                            moSms == null || !moSms.checkSender() ? "" : "sender-check",
                            config.mtSms() == null ? "" : "mt-sms")
                    .filter(name -> !name.isEmpty())
                    .map(name -> new Question("SS7 " + name, name, null))
                    .toList();
        }

        @Override
        public FrontEnd open(Configuration configuration, Core core) throws FrontEndException {
            checkMachine(configuration);
            return new Ss7FrontEnd(new LiveRoutes(configuration), core);
        }

        @Override
        public void checkMachine(Configuration configuration) throws FrontEndException {
            try {
                RunningLinks.checkTransports(configuration.config());
            } catch (LinkException e) {
                throw new FrontEndException(e);
            }
        }

        @Override
        public Optional<Explanation> explain(Configuration configuration, Npdb npdb, Inquiry inquiry)
                throws NpdbException {
            return Explainer.knows(inquiry)
                    ? Optional.of(new Explainer(new LiveRoutes(configuration), npdb, null).explain(inquiry))
                    : Optional.empty();
        }

        @Override
        public List<String> operations() {
            return Explainer.operations();
        }
    };

    private final M3uaStack stack = new M3uaStack();
    private final TrafficStats stats = Pipeline.newStats(System::currentTimeMillis);
    private final Npdb npdb;
    private final Pipeline pipeline;
    private final LinkAlarms linkAlarms;
    private final RunningLinks links;
    private volatile LiveRoutes routes;
    private volatile boolean started;

    private Ss7FrontEnd(LiveRoutes routes, Core core) {
        this.routes = routes;
        npdb = core.npdb();
        linkAlarms = new LinkAlarms(core.conditions());
        pipeline = new Pipeline(routes, npdb, stats, core.tap(), stack.ioThread());
        links = new RunningLinks(stack, pipeline, core.conditions());
    }

    /** The heap that all associations of this process hold now. */
    public static long heapInUse() {
        return LinkMemory.usedBytes();
    }

    @Override
    public void warmUp(BooleanSupplier cancelled) {
        WarmUp.run(routes, npdb, cancelled);
    }

    /** The STPs must see the links down, so that they use the mate. */
    @Override
    public Changes standBy() {
        return Changes.NONE;
    }

    @Override
    public void start() throws FrontEndException {
        stack.start(pipeline);
        try {
            links.startAll(routes.links());
        } catch (LinkException e) {
            throw new FrontEndException(e);
        }
        started = true;
    }

    @Override
    public Changes startLate() {
        stack.start(pipeline);
        Changes changes = links.follow(routes.links());
        started = true;
        return changes;
    }

    @Override
    public Swap prepare(Configuration configuration) throws FrontEndException {
        LiveRoutes next = routes.successor(configuration);
        try {
            links.check(routes.links(), next.links());
        } catch (LinkException e) {
            throw new FrontEndException(e);
        }
        return new Swap() {
            @Override
            public void apply() {
                Runnable changeOver = pipeline.prepare(next);
                onIoThread(() -> {
                    changeOver.run();
                    RunningLinks.handOver(routes.links(), next.links());
                    routes = next;
                });
            }

            @Override
            public Changes settle() {
                return links.follow(started ? next.links() : List.of());
            }
        };
    }

    @Override
    public boolean isReady() {
        return !stack.isWithdrawn() && routes.links().stream().anyMatch(Link::isActive);
    }

    @Override
    public Status status() {
        return stack.call(() -> {
            if (started && !stack.isWithdrawn()) {
                linkAlarms.update(routes.links(), routes.routeSets(), System.nanoTime());
            }
            return Status.take(
                    stats,
                    pipeline.times(),
                    LinkMeters.meters(routes, pipeline.depth()),
                    LinkMeters.faults(routes.links()));
        });
    }

    @Override
    public Optional<Explanation> explain(Inquiry inquiry) throws NpdbException {
        return Explainer.knows(inquiry)
                ? Optional.of(new Explainer(routes, npdb, stack).explain(inquiry))
                : Optional.empty();
    }

    public LinkReport links() {
        return stack.call(() -> LinkReport.take(routes.links(), routes.routeSets()));
    }

    /** Takes a link out of service, or puts it back. */
    public LinkReport.LinkState setBlocked(String name, boolean blocked) {
        List<Link> all = routes.links();
        Link link = all.stream()
                .filter(each -> each.spec().name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("there is no such link. The links are: "
                        + all.stream().map(each -> each.spec().name()).collect(Collectors.joining(", "))));
        return stack.call(() -> {
            if (stack.isWithdrawn()) {
                throw Refusal.unavailable("the relay is stopping");
            }
            link.setBlocked(blocked);
            return LinkReport.LinkState.of(link);
        });
    }

    /** Returns once the task has run. */
    public void onIoThread(Runnable task) {
        stack.call(Executors.callable(task));
    }

    @Override
    public Changes drain() {
        if (!started) {
            return Changes.NONE;
        }
        stack.withdraw();
        started = false;
        return Changes.ofLinks(
                List.of(),
                routes.links().stream().map(link -> link.spec().name()).toList(),
                List.of());
    }

    @Override
    public void close() {
        stack.close();
        pipeline.close();
    }
}
