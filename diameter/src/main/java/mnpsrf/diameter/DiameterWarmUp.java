package mnpsrf.diameter;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.diameter.agent.Agent;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.wire.Avp;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;
import mnpsrf.diameter.wire.S6cRequests;
import mnpsrf.npdb.Npdb;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.MadeUpNumbers;
import mnpsrf.portability.frontend.WarmUpRounds;
import mnpsrf.portability.status.Conditions;
import mnpsrf.portability.status.Tap;

/** Sends made-up requests through a second agent on loopback. It runs the same code on the same NPDB, and touches no counter. */
final class DiameterWarmUp {
    private static final int REQUESTS = 1_024;
    private static final int MIN_REQUESTS = 50_000;
    private static final int MAX_BATCH = 32;
    private static final int USUAL_LENGTH = 11;
    private static final String CLIENT = "client.invalid";
    private static final String SERVER = "server.invalid";

    private final Npdb npdb;
    private final RoutingTable table;
    private final Random random = new Random(1);
    private final List<byte[]> requests = new ArrayList<>();

    DiameterWarmUp(Configuration configuration, Npdb npdb) {
        this.npdb = npdb;
        DiameterConfig real = Objects.requireNonNull(configuration.config().diameter());
        List<DiameterConfig.Peer> peers = Stream.of(CLIENT, SERVER)
                .map(name -> new DiameterConfig.Peer(
                        name,
                        LinkConfig.Transport.TCP,
                        List.of(),
                        ClientGroup.loopback("").addresses(),
                        Origin.OWN,
                        ClientGroup.MAX_RATE))
                .toList();
        table = new RoutingTable(
                new DiameterConfig(
                        real.identity(),
                        real.realm(),
                        LinkConfig.Transport.TCP,
                        List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)),
                        null,
                        DiameterConfig.Mode.PROXY,
                        peers,
                        List.of(new DiameterConfig.Route(
                                List.of(DiameterConfig.ANY_REALM), List.of(), List.of(SERVER), 1)),
                        new DiameterConfig.Timers(
                                WarmUpRounds.LIMIT,
                                real.timers().watchdog(),
                                real.timers().reconnect()),
                        REQUESTS),
                configuration);
        MadeUpNumbers numbers = new MadeUpNumbers(configuration.numbers(), npdb, USUAL_LENGTH, random);
        for (int i = 0; i < REQUESTS; i++) {
            requests.add(S6cRequests.of(
                    i % 4 == 0 ? Diameter.REPORT_SM_DELIVERY_STATUS : Diameter.SEND_ROUTING_INFO_FOR_SM,
                    i % 16 == 15 ? "999" + i : numbers.subscriber(),
                    CLIENT,
                    real.realm()));
        }
    }

    void run(BooleanSupplier cancelled) {
        WarmUpRounds.run("diameter requests", MIN_REQUESTS, cancelled, this::round);
    }

    private int round() throws IOException {
        try (Agent agent = new Agent(table, null, new Core(npdb, new Conditions(), new Tap()), false)) {
            List<String> failures = agent.listen(true).failures();
            if (!failures.isEmpty()) {
                throw new IOException(failures.get(0));
            }
            try (Side client = new Side(agent.port(), CLIENT);
                    Side server = new Side(agent.port(), SERVER)) {
                int sent = 0;
                for (long start = System.nanoTime(); System.nanoTime() - start < WarmUpRounds.ROUND.toNanos(); ) {
                    int count = random.nextInt(4) == 0 ? 1 + random.nextInt(MAX_BATCH) : 1;
                    var batch = new ByteArrayOutputStream();
                    for (int i = 0; i < count; i++) {
                        batch.writeBytes(requests.get(sent++ % REQUESTS));
                    }
                    // Some are refused, so a watchdog from each side marks the end of a batch.
                    client.exchange(batch);
                    server.exchange(server.exchange(new ByteArrayOutputStream()));
                }
                return sent;
            }
        }
    }

    /** One of the two peers. */
    private static final class Side implements AutoCloseable {
        private final Socket socket;
        private final DataInputStream in;
        private final byte[] watchdog = new MessageWriter()
                .begin(Diameter.REQUEST, Diameter.DEVICE_WATCHDOG, Diameter.BASE, 0, 0)
                .toArray();

        Side(int port, String name) throws IOException {
            socket = new Socket(InetAddress.getLoopbackAddress(), port);
            socket.setTcpNoDelay(true);
            socket.setSoTimeout((int) WarmUpRounds.LIMIT.toMillis());
            in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            var cer = new ByteArrayOutputStream();
            cer.writeBytes(new MessageWriter()
                    .begin(Diameter.REQUEST, Diameter.CAPABILITIES_EXCHANGE, Diameter.BASE, 0, 0)
                    .add(Avp.ORIGIN_HOST, MessageWriter.ascii(name))
                    .add(Avp.AUTH_APPLICATION_ID, Diameter.S6C)
                    .toArray());
            exchange(cer);
        }

        /** Sends messages and a watchdog. Returns an answer to each request that came before the watchdog's. */
        ByteArrayOutputStream exchange(ByteArrayOutputStream messages) throws IOException {
            messages.writeBytes(watchdog);
            messages.writeTo(socket.getOutputStream());
            var answers = new ByteArrayOutputStream();
            while (true) {
                int first = in.readInt();
                byte[] bytes =
                        ByteBuffer.allocate(first & 0xFF_FFFF).putInt(first).array();
                in.readFully(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
                DiameterMessage message = new DiameterMessage().wrap(bytes, 0, bytes.length);
                if (message.command() == Diameter.DEVICE_WATCHDOG) {
                    return answers;
                } else if (message.has(Diameter.REQUEST)) {
                    bytes[Integer.BYTES] = Diameter.PROXIABLE;
                    answers.writeBytes(bytes);
                }
            }
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }
}
