package mnpsrf.node.http;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import mnpsrf.config.node.NodeConfig.Limits;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One client's requests, one at a time. Its fields belong to the connection's event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // A write or a close that fails leaves a closed connection.
final class ServedConnection extends SimpleChannelInboundHandler<HttpObject> {
    private static final Logger LOG = LoggerFactory.getLogger(ServedConnection.class);

    private final HttpListener.Service service;
    private final Limits limits;
    private final Executor threads;
    private final String from;
    private ByteArrayOutputStream body = new ByteArrayOutputStream();
    private @Nullable HttpRequest request;
    private @Nullable Future<?> deadline;
    private boolean answering;
    private boolean ending;

    ServedConnection(HttpListener.Service service, Limits limits, Executor threads, InetAddress from) {
        this.service = service;
        this.limits = limits;
        this.threads = threads;
        this.from = from.getHostAddress();
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        startDeadline(context);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        stopDeadline();
    }

    /** It runs from the last answer to the end of the next request, so a trickle of bytes does not extend it. */
    private void startDeadline(ChannelHandlerContext context) {
        stopDeadline();
        Runnable expire = () -> {
            if (request != null && !ending) {
                service.refused(from + ": a request took longer than limits.request-time");
            }
            context.close();
        };
        deadline = context.executor().schedule(expire, limits.requestTime().toMillis(), TimeUnit.MILLISECONDS);
    }

    private void stopDeadline() {
        if (deadline != null) {
            deadline.cancel(false);
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) throws IOException {
        if (ending || answering) {
            // A request that does not wait for the answer before it is dropped, and the connection ends after that
            // answer.
            ending = true;
            return;
        }
        if (part.decoderResult().isFailure()) {
            refuse(context, 400, "the request is not HTTP, or its header is too long");
            return;
        }
        if (part instanceof HttpRequest head) {
            begin(context, head);
        }
        if (part instanceof HttpContent content && request != null && !ending) {
            if (body.size() + content.content().readableBytes() > limits.messageBytes()) {
                refuseSize(context);
                return;
            }
            body.writeBytes(ByteBufUtil.getBytes(content.content()));
            if (part instanceof LastHttpContent) {
                dispatch(context, request);
            }
        }
    }

    private void begin(ChannelHandlerContext context, HttpRequest head) {
        request = head;
        if (HttpUtil.getContentLength(head, 0L) > limits.messageBytes()) {
            refuseSize(context);
        } else if (HttpUtil.is100ContinueExpected(head)) {
            context.writeAndFlush(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
        }
    }

    private void dispatch(ChannelHandlerContext context, HttpRequest head) throws IOException {
        Call call = new Call(
                head.method().name(),
                head.uri(),
                head.headers(),
                body.toByteArray(),
                Call.peerOf(context.channel()),
                context.channel()::isActive);
        body = new ByteArrayOutputStream();
        request = null;
        answering = true;
        stopDeadline();
        threads.execute(() -> {
            Reply reply = answer(call);
            context.executor().execute(() -> {
                answering = false;
                ending |= !HttpUtil.isKeepAlive(head) || reply.status() == 403;
                startDeadline(context);
                var written = context.writeAndFlush(response(head.protocolVersion(), reply));
                // Nothing more is read until the client has taken this answer.
                context.channel().config().setAutoRead(false);
                written.addListener(done -> {
                    context.channel().config().setAutoRead(true);
                    if (ending) {
                        context.close();
                    }
                });
            });
        });
    }

    private Reply answer(Call call) {
        try {
            return service.answer(call);
        } catch (RuntimeException e) {
            LOG.error("a request from {} failed", from, e);
            return service.error(500, "internal error; see the node's log");
        }
    }

    private void refuseSize(ChannelHandlerContext context) {
        refuse(context, 413, "the body is larger than " + limits.messageBytes() + " bytes");
    }

    /** The rest is read and dropped for a moment, or the client would see a reset in place of the reason. */
    private void refuse(ChannelHandlerContext context, int status, String reason) {
        ending = true;
        service.refused(from + ": " + reason);
        context.writeAndFlush(response(HttpVersion.HTTP_1_0, service.error(status, reason)));
        context.executor().schedule(() -> context.close(), 1, TimeUnit.SECONDS);
    }

    private FullHttpResponse response(HttpVersion version, Reply reply) {
        var response = new DefaultFullHttpResponse(
                version, HttpResponseStatus.valueOf(reply.status()), Unpooled.wrappedBuffer(reply.body()));
        response.headers()
                .set("Content-Type", reply.contentType())
                .setInt("Content-Length", reply.body().length)
                .set("Connection", ending ? "close" : "keep-alive");
        if (reply.status() == 401) {
            response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
        }
        return response;
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (!ending && (cause instanceof SSLException || cause.getCause() instanceof SSLException)) {
            service.refused(from + ": " + Failures.describe(cause));
        }
        ending = true;
        context.close();
    }
}
