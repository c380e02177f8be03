package mnpsrf.ip.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import mnpsrf.linux.Datagrams;

/** Reads a batch of datagrams, answers it, and sends the replies together. */
final class UdpLoop implements Runnable {

    /** How long it goes on with what has come, once it is told to stop. */
    private static final long LAST_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final Shared shared;
    private final Worker worker;
    private final Datagrams datagrams;
    private final byte[] request;
    private volatile boolean stopping;

    UdpLoop(Shared shared, Worker worker, Datagrams datagrams) {
        this.shared = shared;
        this.worker = worker;
        this.datagrams = datagrams;
        request = new byte[shared.dialect.maxRequest()];
    }

    @Override
    public void run() {
        try {
            int count = 0;
            while (!stopping) {
                count = serveBatch();
            }
            for (long since = System.nanoTime(); count > 0 && System.nanoTime() - since < LAST_NANOS; ) {
                count = serveBatch();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int serveBatch() throws IOException {
        int count = datagrams.receive();
        if (count == 0) {
            return 0;
        }
        synchronized (worker) {
            worker.beginBatch(shared.phase);
            for (int i = 0; i < count; i++) {
                serve(i);
            }
            worker.endBatch();
        }
        int unsent = datagrams.flush();
        if (unsent > 0) {
            shared.unsent.addAndGet(unsent);
        }
        return count;
    }

    private void serve(int index) {
        Exchange exchange = worker.exchange();
        exchange.source().set(datagrams.sourceHigh(index), datagrams.sourceLow(index), datagrams.sourcePort(index));
        int length = datagrams.read(index, request);
        worker.handle(request, 0, Math.min(length, request.length), length <= request.length);
        Reply reply = exchange.reply();
        if (reply.length() > 0) {
            datagrams.reply(index, exchange.replyPort(), reply.array(), reply.length());
        }
    }

    void stop() {
        stopping = true;
    }
}
