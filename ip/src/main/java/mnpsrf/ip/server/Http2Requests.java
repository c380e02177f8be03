package mnpsrf.ip.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http2.DefaultHttp2Connection;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.ReadOnlyHttp2Headers;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.util.AsciiString;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;

/** Answers the requests of one HTTP/2 connection, each as soon as its headers have come. A body is dropped. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Http2Requests extends Http2FrameAdapter {
    /** How long a connection that is being closed has for the answers that wait. */
    static final Duration LAST_ANSWERS = Duration.ofSeconds(1);

    static final int MAX_STREAMS = 256;
    static final int MAX_HEADERS = 16_384;

    /** In each direction, in ten seconds. */
    static final int MAX_RESETS = 1_000;

    private static final int RESET_WINDOW = 10;
    private static final int BODY = "200 ".length();
    private static final AsciiString SPACE = AsciiString.of(" ");
    private static final Http2Headers FOUND = ReadOnlyHttp2Headers.serverHeaders(
            false, HttpResponseStatus.OK.codeAsText(), HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON);

    private final Shared shared;
    private final Worker worker;
    private final Source source;
    private final Http2ConnectionHandler handler;
    private final byte[] request;
    private int lastStream;
    private boolean hasSpoken;

    Http2Requests(Shared shared, Worker worker, Source source) {
        this.shared = shared;
        this.worker = worker;
        this.source = source;
        request = new byte[shared.dialect.maxRequest()];
        var connection = new DefaultHttp2Connection(true);
        // The setting alone binds no client that withholds its acknowledgment.
        connection.remote().maxActiveStreams(MAX_STREAMS);
        handler = new Http2ConnectionHandlerBuilder()
                .connection(connection)
                .frameListener(this)
                .decoderEnforceMaxRstFramesPerWindow(MAX_RESETS, RESET_WINDOW)
                .encoderEnforceMaxRstFramesPerWindow(MAX_RESETS, RESET_WINDOW)
                .initialSettings(
                        new Http2Settings().maxConcurrentStreams(MAX_STREAMS).maxHeaderListSize(MAX_HEADERS))
                .gracefulShutdownTimeoutMillis(LAST_ANSWERS.toMillis())
                .build();
    }

    void addTo(ChannelPipeline pipeline) {
        pipeline.addLast(handler, new Watch());
    }

    @Override
    public void onSettingsRead(ChannelHandlerContext context, Http2Settings settings) {
        hasSpoken = true;
    }

    @Override
    public void onHeadersRead(
            ChannelHandlerContext context,
            int stream,
            Http2Headers headers,
            int dependency,
            short weight,
            boolean exclusive,
            int padding,
            boolean last)
            throws Http2Exception {
        onHeadersRead(context, stream, headers, padding, last);
    }

    @Override
    public void onHeadersRead(
            ChannelHandlerContext context, int stream, Http2Headers headers, int padding, boolean last)
            throws Http2Exception {
        if (stream <= lastStream) {
            // These are trailers.
            return;
        }
        lastStream = stream;
        if (headers.method() == null || headers.path() == null) {
            worker.countClosed(source, Failure.MALFORMED);
            throw Http2Exception.streamError(stream, Http2Error.PROTOCOL_ERROR, "a request needs :method and :path");
        }
        int length = append(headers.path(), append(SPACE, append(headers.method(), 0)));
        Exchange exchange = worker.exchange();
        synchronized (worker) {
            worker.beginBatch(shared.phase);
            exchange.source().set(source);
            worker.handle(
                    request,
                    0,
                    length,
                    headers.method().length() + 1 + headers.path().length() == length);
            worker.endBatch();
        }
        if (exchange.reply().length() == 0) {
            context.channel().close();
        } else {
            respond(context, stream, exchange.reply(), !AsciiString.contentEquals("HEAD", headers.method()));
        }
    }

    private int append(CharSequence text, int at) {
        int count = Math.min(text.length(), request.length - at);
        AsciiString.of(text).copy(0, request, at, count);
        return at + count;
    }

    private void respond(ChannelHandlerContext context, int stream, Reply reply, boolean withBody) {
        byte[] text = reply.array();
        HttpResponseStatus status =
                HttpResponseStatus.valueOf(100 * (text[0] - '0') + 10 * (text[1] - '0') + (text[2] - '0'));
        handler.encoder()
                .writeHeaders(
                        context,
                        stream,
                        status.equals(HttpResponseStatus.OK) ? FOUND : problem(status),
                        0,
                        !withBody,
                        context.newPromise());
        if (withBody) {
            ByteBuf body = context.alloc().buffer(reply.length() - BODY).writeBytes(text, BODY, reply.length() - BODY);
            handler.encoder().writeData(context, stream, body, 0, true, context.newPromise());
        }
    }

    private static Http2Headers problem(HttpResponseStatus status) {
        Http2Headers headers = new DefaultHttp2Headers()
                .status(status.codeAsText())
                .set(HttpHeaderNames.CONTENT_TYPE, "application/problem+json");
        return status.equals(HttpResponseStatus.METHOD_NOT_ALLOWED)
                ? headers.set(HttpHeaderNames.ALLOW, "GET")
                : headers;
    }

    /** Closes what is idle or has failed, and reads no more from a client that reads nothing. */
    private final class Watch extends ChannelInboundHandlerAdapter {
        private boolean counted;

        @Override
        public void channelWritabilityChanged(ChannelHandlerContext context) {
            context.channel().config().setAutoRead(context.channel().isWritable());
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof IdleStateEvent) {
                context.close();
                // A client that reads nothing would never take the GOAWAY.
                context.executor()
                        .schedule(
                                () -> context.pipeline().firstContext().close(),
                                LAST_ANSWERS.toMillis(),
                                TimeUnit.MILLISECONDS);
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (cause.getCause() instanceof SSLException && !counted) {
                counted = true;
                worker.countClosed(source, Failure.TLS);
            }
            context.close();
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            if (!hasSpoken && !counted && handler.connection().goAwaySent()) {
                worker.countClosed(source, Failure.NOT_HTTP2);
            }
        }
    }
}
