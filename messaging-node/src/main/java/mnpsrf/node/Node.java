package mnpsrf.node;

import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.config.node.NodeConfigFile;
import mnpsrf.node.admin.Access;
import mnpsrf.node.admin.AdminApi;
import mnpsrf.node.admin.Health;
import mnpsrf.node.admin.NodeClient;
import mnpsrf.node.context.Context;
import mnpsrf.node.context.Setup;
import mnpsrf.node.exchange.Outbox;
import mnpsrf.node.exchange.Receiver;
import mnpsrf.node.exchange.Senders;
import mnpsrf.node.http.Failures;
import mnpsrf.node.http.HttpListener;
import mnpsrf.node.npdb.Applier;
import mnpsrf.node.pki.CrlFetcher;
import mnpsrf.node.pki.Tls;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.status.NodeClock;
import mnpsrf.node.status.Worker;
import mnpsrf.node.store.DataDirectory;
import mnpsrf.node.store.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running messaging node. It starts its parts in order, reloads them, and stops them in reverse. */
public final class Node implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);
    private static final long WATCH_MILLIS = 5_000;
    private static final long PRUNE_MILLIS = 3_600_000;
    private static final long PRUNE_PAUSE_MILLIS = 50;
    private static final long STALE_CRL_MILLIS = 60_000;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Path configFile;
    private final boolean banLifted;
    private final Context context;
    private final CrlFetcher crls;
    private final Worker crlWorker;
    private final Senders senders;
    private final Applier applier;
    private final DataDirectory directory;
    private final URI url;
    private volatile NodeClient client;

    public Node(Path configFile, Path data, NodeClock clock) throws IOException {
        this.configFile = configFile;
        NodeConfigFile.Loaded loaded = read(configFile);
        loaded.warnings().forEach(warning -> LOG.warn("{}", warning));
        NodeConfig config = loaded.config();
        banLifted = config.hasLegacyPartner();
        if (banLifted) {
            Tls.liftBan();
        }
        Setup setup = Setup.load(config, clock);
        directory = DataDirectory.of(data, config.partyId());
        try {
            own(directory.lock());
            directory.makeTokenIfAbsent();
            Database database = own(new Database(directory.database()));
            var loops = new MultiThreadIoEventLoopGroup(
                    Math.min(8, Runtime.getRuntime().availableProcessors()),
                    new DefaultThreadFactory("io", true),
                    NioIoHandler.newFactory());
            parts.push(() -> loops.shutdownGracefully(0, 2, TimeUnit.SECONDS).await(5_000));
            context = new Context(setup, clock, database, loops);
            crls = new CrlFetcher(loops, clock, directory);
            crlWorker = own(new Worker("crls", clock, this::refreshCrls));
            applier = own(new Applier(context));
            senders = own(new Senders(context));
            prepare(setup);
            String token = directory.token();
            url = listen(new Access(token, directory.tokens()));
            client = publish(setup, token);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        crlWorker.start();
        applier.start();
        senders.follow();
        own(new Worker("retention", clock, this::prune)).start();
    }

    private static NodeConfigFile.Loaded read(Path file) throws IOException {
        try {
            return NodeConfigFile.load(file);
        } catch (ConfigException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    /** What must be done before a setup meets its first partner. */
    private void prepare(Setup setup) throws IOException {
        setup.dtdWarning().ifPresent(LOG::warn);
        senders.enrol(setup.config().partners().keySet());
        try {
            crls.restore(
                    setup.config().certificates().crls().sources(),
                    setup.credentials().revocations());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** The API comes last, so that its /healthz speaks for the other listeners. */
    private URI listen(Access access) throws IOException {
        NodeConfig config = context.config();
        own(new HttpListener(context.loops, config.listen(), new Receiver(context, senders, applier, false)));
        if (config.legacyListen() != null && banLifted) {
            own(new HttpListener(context.loops, config.legacyListen(), new Receiver(context, senders, applier, true)));
        }
        Health health = new Health(context, senders, applier);
        own(new Worker("alarms", context.clock, () -> {
                    health.alarms();
                    return context.clock.ticks() + WATCH_MILLIS;
                }))
                .start();
        var api = new AdminApi(new Outbox(context, senders, applier), health, this::reload, access);
        InetSocketAddress bound = own(new HttpListener(
                        context.loops, config.admin().listen(), api))
                .address();
        parts.push(api::endWaits);
        InetAddress host =
                bound.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound.getAddress();
        String scheme = config.admin().tls() == null ? "http://" : "https://";
        URI at = URI.create(scheme + SocketAddresses.format(new InetSocketAddress(host, bound.getPort())));
        LOG.info(
                "node {} listens on {}, and its API on {}",
                config.partyId(),
                SocketAddresses.format(config.listen()),
                at);
        return at;
    }

    /** Tells the commands where the API is, and which certificate it shows. */
    private NodeClient publish(Setup setup, String token) throws IOException {
        var address = new DataDirectory.Address(
                url, setup.apiTls() == null ? null : setup.apiTls().pin());
        directory.publish(address);
        return new NodeClient(address, token);
    }

    private long prune() throws IOException {
        long began = context.clock.ticks();
        boolean more = context.database.write(sql ->
                sql.retention().prune(context.clock.now(), context.config().retention()));
        return more ? context.clock.ticks() + PRUNE_PAUSE_MILLIS : began + PRUNE_MILLIS;
    }

    private long refreshCrls() throws InterruptedException {
        Setup setup = context.setup();
        NodeConfig.Crls settings = setup.config().certificates().crls();
        long began = context.clock.ticks();
        crls.refresh(settings.sources(), setup.credentials().revocations(), settings.direct() ? null : setup.proxy());
        return began + setup.credentials().revocations().millisToRefresh(STALE_CRL_MILLIS);
    }

    /** Reads the configuration and all its files again. If anything is wrong, the node goes on as it was. */
    public synchronized List<String> reload() throws IOException {
        try {
            NodeConfigFile.Loaded loaded = read(configFile);
            NodeConfig next = loaded.config();
            NodeConfig now = context.config();
            if (!next.partyId().equals(now.partyId())
                    || !next.listen().equals(now.listen())
                    || !Objects.equals(next.legacyListen(), now.legacyListen())
                    || !next.admin().listen().equals(now.admin().listen())
                    || (next.admin().tls() == null) != (now.admin().tls() == null)
                    || (next.hasLegacyPartner() && !banLifted)) {
                throw new IOException(
                        "a new party-id or address to listen on, adding or removing admin.tls, or the first g573-2009 partner, needs a restart");
            }
            Setup setup = Setup.load(next, context.clock);
            prepare(setup);
            if (setup.apiTls() != null) {
                client = publish(setup, client.token());
            }
            context.replace(setup);
            senders.follow();
            crlWorker.wake();
            applier.wake();
            context.alarms.clear(Kind.RELOAD_FAILED);
            loaded.warnings().forEach(warning -> LOG.warn("{}", warning));
            LOG.info("reloaded {}", configFile);
            return loaded.warnings().stream().map(Problem::toString).toList();
        } catch (IOException | RuntimeException e) {
            // The parsers of keys and certificates throw unchecked exceptions too, and no file may stop a running node.
            context.alarms.event(Kind.RELOAD_FAILED, "", "the old configuration stays: " + Failures.describe(e));
            throw new IOException(Failures.describe(e), e);
        }
    }

    public NodeClient client() {
        return client;
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("while stopping: {}", Failures.describe(e));
            }
        }
    }
}
