package mnpsrf.ip.mnpf;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ip.MnpfConfig;
import mnpsrf.ip.http2.Http2Client;
import mnpsrf.ip.http2.Http2Client.Response;
import mnpsrf.ip.server.Answering;
import mnpsrf.ip.server.Registration;
import mnpsrf.portability.status.Conditions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps us registered at an NRF, on a thread of its own. An NRF that is down costs an alarm, and no answer. */
final class NrfRegistration implements Registration {
    private static final Logger LOG = LoggerFactory.getLogger(NrfRegistration.class);
    private static final String ALARM = "nrf-unregistered";
    private static final String HEARTBEAT = "[{\"op\":\"replace\",\"path\":\"/nfStatus\",\"value\":\"REGISTERED\"}]";
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final Duration RETRY = Duration.ofSeconds(2);

    /** In seconds, for an NRF that names none. */
    private static final int USUAL_HEARTBEAT = 10;

    private final Conditions conditions;
    private @Nullable Session session;
    private volatile @Nullable SSLContext tls;

    NrfRegistration(Conditions conditions) {
        this.conditions = conditions;
    }

    @Override
    public void follow(RelayConfig config, Answering answering) {
        MnpfConfig.Nrf nrf = Objects.requireNonNull(config.mnpf()).nrf();
        String profile = nrf == null ? "" : NfProfile.of(nrf, answering.tls() != null);
        if (session != null && !(session.nrf.equals(nrf) && session.profile.equals(profile))) {
            leave();
        }
        tls = answering.tls();
        if (session == null && nrf != null) {
            session = new Session(nrf, profile);
            session.thread.start();
        }
    }

    @Override
    public void leave() {
        if (session != null) {
            session.leaving.countDown();
            try {
                session.thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            session = null;
            conditions.clear(ALARM, "");
        }
    }

    /** One profile at one NRF. */
    private final class Session {
        final MnpfConfig.Nrf nrf;
        final String profile;
        final CountDownLatch leaving = new CountDownLatch(1);
        final Thread thread = new Thread(this::run, "nrf");
        private boolean registered;
        private int heartbeat = USUAL_HEARTBEAT;

        Session(MnpfConfig.Nrf nrf, String profile) {
            this.nrf = nrf;
            this.profile = profile;
        }

        private void run() {
            try {
                while (!leaving.await(keepUp().toMillis(), TimeUnit.MILLISECONDS)) {
                    // The next heartbeat is due.
                }
                if (registered) {
                    LOG.info(
                            "mnpf: left the NRF, which answered {}",
                            send("DELETE", "", "").status());
                }
            } catch (IOException | InterruptedException e) {
                LOG.warn("mnpf: cannot tell the NRF that we leave: {}", e.getMessage());
            }
        }

        /** Returns the time until the next call. */
        private Duration keepUp() {
            try {
                Response response = registered ? send("PATCH", "application/json-patch+json", HEARTBEAT) : null;
                if (response == null || response.status() == 404) {
                    registered = false;
                    response = send("PUT", "application/json", profile);
                }
                if (response.status() / 100 != 2) {
                    throw new IOException("it answered " + response.status() + " "
                            + response.body().replaceAll("(?s)(.{200}).*", "$1").replaceAll("[^ -~]", " "));
                }
                readTimer(response);
                if (!registered) {
                    LOG.info(
                            "mnpf: registered at {} as {}, with a heartbeat every {} s",
                            nrf.url(),
                            nrf.instanceId(),
                            heartbeat);
                }
                registered = true;
                conditions.clear(ALARM, "");
                // A little early, so that the time on the way does not make it late.
                return Duration.ofMillis(900L * heartbeat);
            } catch (IOException e) {
                conditions.restate(
                        ALARM,
                        "",
                        "The NRF at " + nrf.url() + " does not take our "
                                + (registered ? "heartbeat: " : "registration: ") + e.getMessage());
                return RETRY;
            }
        }

        private void readTimer(Response response) {
            try {
                heartbeat = Math.max(
                        1,
                        new ObjectMapper()
                                .readTree(response.body())
                                .path("heartBeatTimer")
                                .asInt(heartbeat));
            } catch (JsonProcessingException e) {
                LOG.warn("mnpf: the NRF's answer is not JSON, so the heartbeat stays at {} s", heartbeat);
            }
        }

        private Response send(String method, String contentType, String body) throws IOException {
            URI url = nrf.url();
            boolean secure = url.getScheme().equals("https");
            var address = InetSocketAddress.createUnresolved(
                    url.getHost().replaceAll("[\\[\\]]", ""), url.getPort() > 0 ? url.getPort() : secure ? 443 : 80);
            try (Http2Client client = new Http2Client(address, null, secure ? tls : null, TIMEOUT)) {
                return client.send(
                        method, url.getRawPath() + "/nnrf-nfm/v1/nf-instances/" + nrf.instanceId(), contentType, body);
            }
        }
    }
}
