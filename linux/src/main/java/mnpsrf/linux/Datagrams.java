package mnpsrf.linux;

import java.io.IOException;
import java.nio.channels.DatagramChannel;
import java.time.Duration;

/**
 * Reads a batch of datagrams from a blocking UDP socket, and sends a batch of replies. For one thread. An address is
 * the two halves of an IPv6 address, in which IPv4 is mapped.
 */
public interface Datagrams {

    /** The longest that {@link #receive} waits. */
    Duration WAIT = Duration.ofMillis(100);

    /** With as few system calls as this machine allows. A datagram longer than maxIn is cut, and a reply may have maxOut octets. */
    static Datagrams on(DatagramChannel channel, int maxIn, int maxOut) throws IOException {
        return Libc.obstacle().isEmpty()
                ? new BatchedDatagrams(channel, maxIn, maxOut)
                : new JdkDatagrams(channel, maxIn);
    }

    /** Waits for one datagram, and takes those that are there with it. Returns how many. */
    int receive() throws IOException;

    /** Copies a datagram into an array of maxIn octets, and returns its whole length, which may be more. */
    int read(int index, byte[] into);

    long sourceHigh(int index);

    long sourceLow(int index);

    int sourcePort(int index);

    /** Queues the one reply to a datagram: to a port at its source, and from the address that it came to. */
    void reply(int index, int port, byte[] bytes, int length);

    /** Sends the replies without waiting, and returns how many could not be sent. */
    int flush();

    /** How many datagrams the kernel has dropped for want of room, if it tells. Any thread may ask, while the socket is open. */
    long overflowed();
}
