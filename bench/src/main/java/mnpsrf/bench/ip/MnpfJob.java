package mnpsrf.bench.ip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mnpsrf.bench.baseline.FixedHttp2;
import mnpsrf.bench.load.Carrier;
import mnpsrf.bench.load.Country;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Workspace;
import org.jspecify.annotations.Nullable;

/** Requests on one HTTP/2 connection in clear text. The rival is Netty's HTTP/2 with a fixed answer. */
public final class MnpfJob implements Job {
    @Override
    public String label() {
        return "mnpf";
    }

    @Override
    public String rival() {
        return "netty";
    }

    @Override
    public String block(int port) {
        return "{listen: '127.0.0.1:" + port + "'}";
    }

    /** It is part of the benchmarks. */
    @Override
    public void requireRival() {}

    @Override
    public Child startRival(Workspace workspace, Numbers numbers, int port) throws IOException {
        return workspace.startJava("the fixed answer", List.of(), FixedHttp2.class, port);
    }

    @Override
    public WindowSender sender(Numbers numbers, InetSocketAddress server, boolean isRival) {
        return new FrameSender(numbers, server, isRival);
    }

    /** Writes its frames by hand (RFC 9113, 4.1), so that the load costs far less than a server does. */
    private static final class FrameSender extends WindowSender {
        private static final int HEADER = 9;
        private static final int DATA = 0;
        private static final int HEADERS = 1;
        private static final int SETTINGS = 4;
        private static final int WINDOW_UPDATE = 8;
        private static final int ACK = 1;
        private static final int WHOLE_REQUEST = 5;
        private static final int REFILL = 1 << 24;
        private static final int STREAMS = 1 << 16;

        private final Numbers numbers;
        private final InetSocketAddress server;
        private final byte[][] bodies;
        private final byte[] carriers = new byte[STREAMS];
        private final Subscriber subscriber = new Subscriber();
        private @Nullable Line line;
        private int stream = 1;
        private int credit;

        FrameSender(Numbers numbers, InetSocketAddress server, boolean isRival) {
            this.numbers = numbers;
            this.server = server;
            bodies = Stream.of(Carrier.values())
                    .map(each -> isRival
                            ? FixedHttp2.BODY
                            : "{\"subscriptionNetwork\":{\"mcc\":\"" + Country.MCC + "\",\"mnc\":\"" + each.mnc()
                                    + "\"}}")
                    .map(body -> body.getBytes(ISO_8859_1))
                    .toArray(byte[][]::new);
        }

        @Override
        boolean isAnswered() throws IOException {
            try {
                line = new Line(server);
            } catch (ConnectException e) {
                return false;
            }
            line.out.put("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(ISO_8859_1));
            frame(SETTINGS, 0, 0, 0);
            return answersOne();
        }

        private ByteBuffer frame(int type, int flags, int onStream, int length) {
            return Objects.requireNonNull(line)
                    .out
                    .putInt(length << 8 | type)
                    .put((byte) flags)
                    .putInt(onStream);
        }

        @Override
        void send(int count) throws IOException {
            for (int i = 0; i < count; i++, stream += 2) {
                numbers.pickPorted(stream / 2, subscriber);
                carriers[stream & (STREAMS - 1)] = (byte) subscriber.serving().ordinal();
                String path = "/nmnpf-npstatus/v1/msisdn-" + subscriber.msisdn();
                // From HPACK's static table: GET, http, and the names of the authority and the path.
                byte[] block = ("\202\206\1\4mnpf\4" + (char) path.length() + path).getBytes(ISO_8859_1);
                frame(HEADERS, WHOLE_REQUEST, stream, block.length).put(block);
            }
            if (credit < REFILL) {
                frame(WINDOW_UPDATE, 0, 0, Integer.BYTES).putInt(REFILL);
                credit += REFILL;
            }
            Objects.requireNonNull(line).flush();
        }

        @Override
        int receive() throws IOException {
            Line open = Objects.requireNonNull(line);
            open.read();
            ByteBuffer in = open.in;
            int answers = 0;
            while (in.remaining() >= HEADER && in.remaining() >= HEADER + (in.getInt(in.position()) >>> 8)) {
                int start = in.position();
                int end = start + HEADER + (in.getInt(start) >>> 8);
                int type = in.get(start + 3);
                if (type == DATA
                        && open.holds(bodies[carriers[in.getInt(start + 5) & (STREAMS - 1)]], start + HEADER, end)) {
                    credit -= end - start - HEADER;
                    answers++;
                } else if (type == SETTINGS && in.get(start + 4) != ACK) {
                    frame(SETTINGS, ACK, 0, 0);
                } else if (type != SETTINGS && type != HEADERS && type != WINDOW_UPDATE) {
                    throw new IOException("a frame of type " + type + " is wrong: " + open.text(start, end));
                }
                in.position(end);
            }
            open.flush();
            return answers;
        }

        @Override
        public void close() throws IOException {
            if (line != null) {
                line.close();
            }
        }
    }
}
