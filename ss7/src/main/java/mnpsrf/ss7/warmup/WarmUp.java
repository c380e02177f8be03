package mnpsrf.ss7.warmup;

import static mnpsrf.portability.frontend.WarmUpRounds.LIMIT;
import static mnpsrf.portability.frontend.WarmUpRounds.ROUND;

import ch.qos.logback.classic.Level;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import mnpsrf.npdb.Npdb;
import mnpsrf.portability.frontend.WarmUpRounds;
import mnpsrf.portability.status.Tap;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkException;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.m3ua.M3uaBuilder;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;
import mnpsrf.sigtran.netty.M3uaStack;
import mnpsrf.sigtran.transport.SctpSettings;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.ring.Pipeline;
import org.slf4j.LoggerFactory;

/**
 * Sends made-up traffic through a second set of links and rings, over a connection of its own on loopback. It runs the
 * same code on the same NPDB, and touches no counter and no real link.
 *
 * <p>Each round has a new thread, new rings and a new connection, as the real links will. The compiler leaves out what
 * it has not seen run, and would otherwise start again when the first real message meets an empty cache.
 */
public final class WarmUp {

    private static final int MIN_MESSAGES = 300_000;
    private static final int MAX_BATCH = 300;

    private final Random random;
    private final List<byte[]> messages;
    private final Peer.Connection connection;
    private final ByteBuffer out = ByteBuffer.allocate(1 << 17);
    private int sent;

    private WarmUp(List<byte[]> messages, Random random, Peer.Connection connection) {
        this.random = random;
        this.messages = messages;
        this.connection = connection;
    }

    public static void run(LiveRoutes real, Npdb npdb, BooleanSupplier cancelled) {
        // Each round's connection would be announced.
        var linkLog = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Octets.class.getPackageName());
        Level level = linkLog.getLevel();
        linkLog.setLevel(Level.WARN);
        try {
            rehearse(real, npdb, cancelled);
        } finally {
            linkLog.setLevel(level);
        }
    }

    private static LinkSpec like(LinkSpec real, LinkSpec.Endpoints endpoints) {
        return new LinkSpec(
                "(warm-up)",
                endpoints,
                LinkSpec.Role.SERVER,
                real.routingContexts(),
                null,
                M3uaMessage.ABSENT,
                real.networkAppearance(),
                real.networkIndicator(),
                real.pointCodes(),
                0,
                real.timers());
    }

    /** The rounds take turns among the transports that the links use. */
    private static void rehearse(LiveRoutes real, Npdb npdb, BooleanSupplier cancelled) {
        LinkSpec model = real.links().get(0).spec();
        List<Optional<SctpSettings>> transports = real.links().stream()
                .map(link -> Optional.ofNullable(link.spec().endpoints().sctpSettings())
                        .map(sctp -> SctpSettings.defaults(sctp.bundling())))
                .distinct()
                .toList();
        List<byte[]> messages = new Rehearsal(real.plan().config(), real.plan().numbers(), npdb).messages(model);
        Random random = new Random(1);
        WarmUpRounds.run("messages", MIN_MESSAGES, cancelled, () -> {
            int sent = 0;
            for (Optional<SctpSettings> transport : transports) {
                try (Peer peer = new Peer(transport.orElse(null))) {
                    sent += round(real.over(like(model, peer.endpoints())), npdb, peer, messages, random);
                } catch (LinkException e) {
                    throw new IOException(e.getMessage(), e);
                }
            }
            return sent;
        });
    }

    private static int round(LiveRoutes routes, Npdb npdb, Peer peer, List<byte[]> messages, Random random)
            throws IOException, LinkException {
        Link link = routes.links().get(0);
        M3uaStack stack = new M3uaStack();
        try (Pipeline pipeline = new Pipeline(
                        routes, npdb, Pipeline.newStats(System::currentTimeMillis), new Tap(), stack.ioThread());
                stack) {
            // This accepts nobody, and loads the classes of a link that listens.
            var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
            var listening = new LinkSpec.Endpoints(
                    link.spec().endpoints().sctpSettings(), List.of(anyPort), List.of(), address -> false);
            stack.checkAddresses(like(link.spec(), listening), pipeline);
            stack.add(link, pipeline);
            stack.start(pipeline);
            try (Peer.Connection connection = peer.accept(LIMIT)) {
                return new WarmUp(messages, random, connection).drive(link.spec());
            }
        }
    }

    private int drive(LinkSpec link) throws IOException {
        out.put(new M3uaBuilder(M3uaType.ASP_UP).build());
        out.put(new M3uaBuilder(M3uaType.ASP_ACTIVE)
                .integers(
                        M3uaTag.ROUTING_CONTEXT,
                        link.routingContexts().stream().mapToLong(each -> each).toArray())
                .build());
        // Over SCTP, DATA could overtake those.
        connection.exchange(out.flip(), 2, ROUND);
        long end = System.nanoTime() + ROUND.toNanos();
        while (System.nanoTime() - end < 0) {
            // Mostly single messages, since the code for each read and write needs its turns too.
            exchange(random.nextInt(16) == 0 ? 1 + random.nextInt(MAX_BATCH) : 1);
        }
        return sent;
    }

    private void exchange(int count) throws IOException {
        out.clear();
        for (int i = 0; i < count; i++) {
            out.put(messages.get(sent++ % messages.size()));
        }
        connection.exchange(out.flip(), count, ROUND);
    }
}
