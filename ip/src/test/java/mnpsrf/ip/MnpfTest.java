package mnpsrf.ip;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static mnpsrf.ip.mnpf.MnpfDialect.PATH;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2MultiplexHandler;
import io.netty.handler.codec.http2.Http2StreamFrameToHttpObjectCodec;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mnpsrf.ip.http2.Http2Client;
import mnpsrf.ip.http2.Http2Client.Response;
import mnpsrf.ip.mnpf.MnpfDialect;
import mnpsrf.portability.status.Alarm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MnpfTest extends RigTestBase {
    private static final String BLOCK = "mnpf:\n  listen: 127.0.0.1:PORT\n";
    private static final int RST_STREAM = 3;
    private static final int GOAWAY = 7;

    private static Http2Client client(Rig on) throws IOException {
        return new Http2Client(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), on.port),
                null,
                null,
                Duration.ofMillis(Rig.WAIT));
    }

    private static String problem(Response response) throws IOException {
        JsonNode details = new ObjectMapper().readTree(response.body());
        assertThat(response.contentType()).isEqualTo("application/problem+json");
        assertThat(details.path("status").intValue()).isEqualTo(response.status());
        return (response.status() + " " + details.path("cause").asText()).strip();
    }

    @Test
    void itNamesTheServingNetworkAndAllElseIsAProblem() throws Exception {
        try (Rig mnpf = new Rig(npdb, new MnpfDialect(), BLOCK);
                Http2Client client = client(mnpf)) {
            assertThat(problem(client.send("GET", PATH + "61421000009", "", "")))
                    .as("before the NPDB is there")
                    .isEqualTo("503");
            mnpf.started();
            assertThat(client.getAll(List.of(
                            PATH + "61401000001",
                            PATH + "61421000001?x=1",
                            PATH + "61421000009",
                            PATH + "61401000002")))
                    .containsExactlyElementsOf(Stream.of("02", "01", "02", "003")
                            .map(mnc -> new Response(
                                    200,
                                    "application/json",
                                    "{\"subscriptionNetwork\":{\"mcc\":\"001\",\"mnc\":\"" + mnc + "\"}}"))
                            .toList());
            Map<String, String> problems = Map.of(
                    PATH + "447700900123",
                    "404 GPSI_NOT_FOUND",
                    PATH + "6140100000",
                    "404 GPSI_NOT_FOUND",
                    PATH + "6140",
                    "400 MANDATORY_IE_INCORRECT",
                    PATH + "+61401000001",
                    "400 MANDATORY_IE_INCORRECT",
                    PATH + "6".repeat(16),
                    "400 MANDATORY_IE_INCORRECT",
                    "/nmnpf-npstatus/v1/extid-a@b",
                    "400 MANDATORY_IE_INCORRECT",
                    "/nmnpf-npstatus/v2/msisdn-61401000001",
                    "404 RESOURCE_URI_STRUCTURE_NOT_FOUND",
                    PATH + "61401000003",
                    "503",
                    PATH + "61401000001?" + "x".repeat(3_000),
                    "414");
            for (var each : problems.entrySet()) {
                assertThat(problem(client.send("GET", each.getKey(), "", "")))
                        .as(each.getKey())
                        .isEqualTo(each.getValue());
            }
            assertThat(problem(client.send("POST", PATH + "61401000001", "text/plain", "x")))
                    .isEqualTo("405");
        }
    }

    @Test
    void aClientIsAdmittedByItsAddressAndHeldToItsRate() throws Exception {
        try (Rig mnpf = new Rig(
                                npdb,
                                new MnpfDialect(),
                                BLOCK + "  clients: {name: a, addresses: 127.0.0.1, max-rate: 1}")
                        .started();
                Http2Client client = client(mnpf);
                Socket stranger = mnpf.tcp("127.0.0.2");
                Socket old = mnpf.tcp("127.0.0.1")) {
            assertThat(client.getAll(Collections.nCopies(50, PATH + "61401000001")))
                    .extracting(Response::status)
                    .startsWith(200)
                    .contains(429);
            assertThat(stranger.getInputStream().read()).isEqualTo(-1);
            assertThat(mnpf.unserved("mnpf-not-listed")).isOne();
            old.getOutputStream().write("GET / HTTP/1.1\r\nHost: a\r\n\r\n".getBytes(US_ASCII));
            Rig.until(() -> assertThat(mnpf.unserved("mnpf-not-http2")).isOne());
        }
    }

    /** The client gives no window, so every stream stays open until it is reset. */
    @ParameterizedTest
    @CsvSource({"257, false, " + RST_STREAM, "1100, true, " + GOAWAY})
    void streamsAndResetsHaveLimits(int streams, boolean resets, int refusal) throws Exception {
        try (Rig mnpf = new Rig(npdb, new MnpfDialect(), BLOCK).started();
                Socket socket = mnpf.tcp("127.0.0.1")) {
            ByteBuffer out = ByteBuffer.allocate(1 << 16).put("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(US_ASCII));
            out.putInt(6 << 8 | 4).put((byte) 0).putInt(0).putShort((short) 4).putInt(0);
            for (int stream = 1; stream < 2 * streams; stream += 2) {
                out.putInt(3 << 8 | 1).put((byte) 5).putInt(stream).put(new byte[] {
                    (byte) 0x82, (byte) 0x86, (byte) 0x84
                });
                if (resets) {
                    out.putInt(4 << 8 | RST_STREAM).put((byte) 0).putInt(stream).putInt(8);
                }
            }
            socket.getOutputStream().write(out.array(), 0, out.position());
            var in = new DataInputStream(socket.getInputStream());
            int header = in.readInt();
            for (; (header & 0xFF) != refusal && (header & 0xFF) != GOAWAY; header = in.readInt()) {
                in.skipNBytes(5 + (header >>> 8));
            }
            assertThat(header & 0xFF).isEqualTo(refusal);
        }
    }

    @Test
    void itRegistersBeatsRegistersAgainAfterA404AndLeavesWhenItDrains() throws Exception {
        try (MockNrf nrf = new MockNrf(500, 201, 404, 201, 204);
                Rig mnpf = new Rig(
                                npdb, new MnpfDialect(), BLOCK + "  nrf: {url: 'http://127.0.0.1:" + nrf.port + "/'}")
                        .started()) {
            String registration = nrf.next();
            String path = registration.split(" ", -1)[1];
            assertThat(path).matches("/nnrf-nfm/v1/nf-instances/.{14}4.{21}");
            JsonNode profile = new ObjectMapper().readTree(registration.substring(registration.indexOf('{')));
            assertThat(Stream.of(
                                    "/nfType",
                                    "/ipv4Addresses/0",
                                    "/nfServices/0/serviceName",
                                    "/nfServices/0/ipEndPoints/0/port")
                            .map(at -> profile.at(at).asText()))
                    .containsExactly("MNPF", "127.0.0.1", "nmnpf-npstatus", "" + mnpf.port);
            Rig.until(() ->
                    assertThat(mnpf.conditions.alarms()).extracting(Alarm::kind).containsExactly("nrf-unregistered"));

            String heartbeat = "PATCH " + path
                    + " application/json-patch+json [{\"op\":\"replace\",\"path\":\"/nfStatus\",\"value\":\"REGISTERED\"}]";
            assertThat(List.of(nrf.next(), nrf.next(), nrf.next(), nrf.next()))
                    .containsExactly(registration, heartbeat, registration, heartbeat);
            assertThat(mnpf.conditions.alarms()).isEmpty();
            mnpf.frontEnd.drain();
            assertThat(nrf.requests).last().asString().startsWith("DELETE " + path);
        }
    }

    /** Answers with the given statuses in turn, and then with 204. */
    private static final class MockNrf implements AutoCloseable {
        final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        final int port;
        private final EventLoopGroup thread = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        private final Iterator<Integer> statuses;

        MockNrf(Integer... inTurn) {
            statuses = List.of(inTurn).iterator();
            Channel server = new ServerBootstrap()
                    .group(thread)
                    .channel(NioServerSocketChannel.class)
                    .childHandler(with(connection -> connection
                            .pipeline()
                            .addLast(
                                    Http2FrameCodecBuilder.forServer().build(),
                                    new Http2MultiplexHandler(with(stream -> stream.pipeline()
                                            .addLast(
                                                    new Http2StreamFrameToHttpObjectCodec(true),
                                                    new HttpObjectAggregator(1 << 16),
                                                    new Answerer()))))))
                    .bind(InetAddress.getLoopbackAddress(), 0)
                    .syncUninterruptibly()
                    .channel();
            port = ((InetSocketAddress) server.localAddress()).getPort();
        }

        private static ChannelInitializer<Channel> with(Consumer<Channel> setUp) {
            return new ChannelInitializer<>() {
                @Override
                protected void initChannel(Channel channel) {
                    setUp.accept(channel);
                }
            };
        }

        String next() throws InterruptedException {
            return requests.poll(Rig.WAIT, TimeUnit.MILLISECONDS);
        }

        @Override
        public void close() {
            thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
        }

        private final class Answerer extends SimpleChannelInboundHandler<FullHttpRequest> {
            @Override
            protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
                requests.add(request.method() + " " + request.uri() + " "
                        + request.headers().get("content-type") + " "
                        + request.content().toString(US_ASCII));
                int status = statuses.hasNext() ? statuses.next() : 204;
                var unused = context.writeAndFlush(new DefaultFullHttpResponse(
                        HttpVersion.HTTP_1_1,
                        HttpResponseStatus.valueOf(status),
                        Unpooled.copiedBuffer(status == 201 ? "{\"heartBeatTimer\": 1}" : "", US_ASCII)));
            }
        }
    }
}
