package mnpsrf.portability.status;

/**
 * An address at which a front end answers its clients.
 *
 * @param state serving, waiting (for the NPDB), draining, or down if it could not listen
 * @param batching whether datagrams are read and sent in batches
 * @param received requests, since it began to listen
 */
public record ListenerState(
        String protocol, String address, String state, boolean batching, long received, int connections) {

    public static final String SERVING = "serving";
}
