package mnpsrf.ip.server;

import mnpsrf.config.relay.RelayConfig;

/** Tells a directory, such as an NRF, that a front end serves. By default there is none to tell. */
public interface Registration {
    /** The front end serves under this configuration now. It does not wait for the directory. */
    default void follow(RelayConfig config, Answering answering) {}

    /** Returns once the directory has been told that the front end stops, or has had its time. */
    default void leave() {}
}
