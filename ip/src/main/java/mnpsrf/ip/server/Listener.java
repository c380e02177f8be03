package mnpsrf.ip.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;

/** One address of a front end, with its threads. */
interface Listener {
    /** It listens at once, and answers from {@link #start} on. */
    static Listener open(Shared shared, InetSocketAddress address) throws IOException {
        return shared.dialect.isHttp2() ? new Http2Listener(shared, address) : new UdpTcpListener(shared, address);
    }

    void start();

    /** With the port that it got. */
    InetSocketAddress address();

    boolean isAlive();

    List<Worker> workers();

    int connections();

    /** Datagrams that the kernel had no room for. */
    long overflowed();

    /** Returns once what had come is answered. */
    void stop();

    /** Frees the address. Call it after {@link #stop}, or in place of {@link #start}. */
    void release();
}
