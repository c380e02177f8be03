package mnpsrf.ip;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.ip.http2.Http2Client;
import mnpsrf.ip.server.Answering;
import mnpsrf.ip.server.Clients;
import mnpsrf.ip.server.Dialect;
import mnpsrf.ip.server.Phase;
import mnpsrf.ip.server.Server;
import mnpsrf.npdb.Npdb;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.MadeUpNumbers;
import mnpsrf.portability.frontend.WarmUpRounds;
import mnpsrf.portability.status.Conditions;
import mnpsrf.portability.status.Tap;

/** Sends made-up requests to a second server on loopback. It runs the same code on the same NPDB, and touches no counter. */
final class IpWarmUp {

    private static final int REQUESTS = 1_024;
    private static final int MIN_REQUESTS = 50_000;
    private static final int MAX_BATCH = 32;
    private static final int USUAL_LENGTH = 11;

    private final Dialect dialect;
    private final Npdb npdb;
    private final Answering answering;
    private final Random random = new Random(1);
    private final List<byte[]> requests = new ArrayList<>();

    IpWarmUp(Dialect dialect, Configuration configuration, Npdb npdb) {
        this.dialect = dialect;
        this.npdb = npdb;
        var listener = new ListenerConfig(
                List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)),
                List.of(ClientGroup.loopback("")),
                WarmUpRounds.LIMIT,
                Duration.ZERO);
        // The responders take this group for the first of the real ones.
        answering = new Answering(
                listener,
                new Clients(listener.clients()),
                configuration.numbers(),
                dialect.responders(configuration),
                null);
        MadeUpNumbers numbers = new MadeUpNumbers(configuration.numbers(), npdb, USUAL_LENGTH, random);
        for (int i = 0; i < REQUESTS; i++) {
            requests.add(dialect.request(
                    configuration.config(), i % 16 == 15 ? "999" + i : numbers.subscriber(), random.nextInt(8)));
        }
    }

    void run(BooleanSupplier cancelled) {
        WarmUpRounds.run(dialect.name() + " requests", MIN_REQUESTS, cancelled, this::round);
    }

    private int round() throws IOException {
        try (Server server = new Server(dialect, answering, new Core(npdb, new Conditions(), new Tap()))) {
            server.enter(Phase.SERVING);
            List<String> failures = server.listen().failures();
            if (!failures.isEmpty()) {
                throw new IOException(failures.get(0));
            }
            InetSocketAddress address = server.addresses().get(0);
            return dialect.isHttp2() ? onHttp2(address) : onUdp(address);
        }
    }

    private int onUdp(InetSocketAddress address) throws IOException {
        try (DatagramSocket client = new DatagramSocket()) {
            client.connect(address);
            client.setSoTimeout((int) WarmUpRounds.LIMIT.toMillis());
            DatagramPacket reply = new DatagramPacket(new byte[dialect.maxReply()], dialect.maxReply());
            return batches(batch -> {
                for (byte[] request : batch) {
                    client.send(new DatagramPacket(request, request.length));
                }
                for (int i = 0; i < batch.size(); i++) {
                    client.receive(reply);
                }
            });
        }
    }

    private int onHttp2(InetSocketAddress address) throws IOException {
        try (Http2Client client = new Http2Client(address, null, null, WarmUpRounds.LIMIT)) {
            return batches(batch -> client.getAll(batch.stream()
                    .map(request -> new String(request, StandardCharsets.US_ASCII).substring("GET ".length()))
                    .toList()));
        }
    }

    private interface Asking {
        void ask(List<byte[]> batch) throws IOException;
    }

    private int batches(Asking client) throws IOException {
        int sent = 0;
        for (long start = System.nanoTime(); System.nanoTime() - start < WarmUpRounds.ROUND.toNanos(); ) {
            // Mostly single requests, since the code for each batch needs its turns too.
            int count = random.nextInt(4) == 0 ? 1 + random.nextInt(MAX_BATCH) : 1;
            int first = sent % (REQUESTS - MAX_BATCH);
            client.ask(requests.subList(first, first + count));
            sent += count;
        }
        return sent;
    }
}
