package mnpsrf.ip.server;

/** Reads requests and writes replies, under one configuration. It belongs to one thread, and allocates nothing. */
public interface Responder {

    /** From {@link #frame}: the message has not all come. */
    int INCOMPLETE = 0;

    /** From {@link #frame}: the message is longer than a request may be. */
    int TOO_LARGE = -1;

    /** How many octets of a stream the next message takes, with any that give its length. */
    int frame(byte[] stream, int from, int to);

    void respond(Exchange exchange);
}
