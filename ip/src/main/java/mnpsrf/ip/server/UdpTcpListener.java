package mnpsrf.ip.server;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.ProtocolFamily;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.linux.Datagrams;

/** One address of a front end: a UDP socket and a TCP socket, each with a thread. So a flood at one delays no other. */
final class UdpTcpListener implements Listener {

    /** The kernel grants no more than net.core.rmem_max and wmem_max. */
    private static final int SOCKET_BUFFER = 4 << 20;

    private final List<Closeable> sockets = new ArrayList<>();
    private final List<Worker> workers = new ArrayList<>();
    private final List<Thread> threads;
    private final InetSocketAddress address;
    private final Datagrams datagrams;
    private final UdpLoop udp;
    private final TcpLoop tcp;

    UdpTcpListener(Shared shared, InetSocketAddress wanted) throws IOException {
        Dialect dialect = shared.dialect;
        ProtocolFamily family = wanted.getAddress() instanceof Inet4Address
                ? StandardProtocolFamily.INET
                : StandardProtocolFamily.INET6;
        try {
            ServerSocketChannel server =
                    owned(ServerSocketChannel.open(family)).bind(wanted, ClientGroup.MAX_CONNECTIONS);
            address = new InetSocketAddress(wanted.getAddress(), server.socket().getLocalPort());
            DatagramChannel channel = owned(DatagramChannel.open(family))
                    .setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER)
                    .setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER)
                    .bind(address);
            datagrams = Datagrams.on(channel, dialect.maxRequest(), dialect.maxReply());
            udp = new UdpLoop(shared, worker(shared, false), datagrams);
            tcp = new TcpLoop(shared, worker(shared, true), server, owned(Selector.open()));
        } catch (IOException | UnsupportedOperationException e) {
            release();
            throw new IOException(
                    dialect.name() + ": cannot listen on " + SocketAddresses.format(wanted) + ": " + e.getMessage(), e);
        }
        String name = dialect.name() + " " + SocketAddresses.format(address);
        threads = List.of(new Thread(udp, name + " udp"), new Thread(tcp, name + " tcp"));
    }

    private <T extends Closeable> T owned(T socket) {
        sockets.add(socket);
        return socket;
    }

    private Worker worker(Shared shared, boolean onStream) {
        Worker worker = new Worker(shared.dialect, shared.answering, shared.core, onStream);
        workers.add(worker);
        return worker;
    }

    @Override
    public void start() {
        threads.forEach(Thread::start);
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public boolean isAlive() {
        return threads.stream().allMatch(Thread::isAlive);
    }

    @Override
    public List<Worker> workers() {
        return workers;
    }

    @Override
    public int connections() {
        return tcp.connections();
    }

    @Override
    public long overflowed() {
        return datagrams.overflowed();
    }

    @Override
    public void stop() {
        udp.stop();
        tcp.stop();
        for (Thread thread : threads) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Only while its threads do not run, since one of them uses a socket's descriptor. */
    @Override
    public void release() {
        workers.forEach(Worker::close);
        for (Closeable socket : sockets) {
            try {
                socket.close();
            } catch (IOException e) {
                // It is closed all the same.
            }
        }
    }
}
