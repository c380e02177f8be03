package mnpsrf.node.admin;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketException;
import java.net.URI;
import mnpsrf.node.exchange.Refusal;
import mnpsrf.node.store.DataDirectory;
import org.jspecify.annotations.Nullable;

/** A client of a running node's API. An error that the node answers is thrown as a {@link Refusal}. */
public record NodeClient(DataDirectory.Address address, String token) {
    /** The largest message, of 16 MiB, is longer in base64 than Jackson's own limit. */
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxStringLength(32 << 20).build())
            .build());

    /** Longer than a read may wait. */
    private static final int TIMEOUT_MILLIS = (Waiters.MAX_SECONDS + 30) * 1_000;

    public static NodeClient find(DataDirectory data) throws IOException {
        return new NodeClient(data.runningApi(), data.token());
    }

    public URI url() {
        return address.url();
    }

    public JsonNode get(String path) throws IOException {
        try {
            return read(open(path));
        } catch (SocketException e) {
            throw new IOException("no answer from the node at " + url() + ": " + e.getMessage(), e);
        }
    }

    public JsonNode post(String path) throws IOException {
        return post(path, new byte[0], null);
    }

    public JsonNode submit(byte[] xml, @Nullable String key) throws IOException {
        return post("/v1/messages", xml, key);
    }

    private JsonNode post(String path, byte[] body, @Nullable String key) throws IOException {
        HttpURLConnection request = open(path);
        request.setDoOutput(true);
        // Java would otherwise repeat a POST by itself if the connection broke.
        request.setFixedLengthStreamingMode(body.length);
        request.setRequestProperty("Content-Type", "application/xml");
        if (key != null) {
            request.setRequestProperty("Idempotency-Key", key);
        }
        try (var out = request.getOutputStream()) {
            out.write(body);
        }
        return read(request);
    }

    private HttpURLConnection open(String path) throws IOException {
        var request = (HttpURLConnection) url().resolve(path).toURL().openConnection(Proxy.NO_PROXY);
        if (address.certificate() != null) {
            address.certificate().applyTo(request);
        }
        request.setRequestProperty("Authorization", "Bearer " + token);
        request.setReadTimeout(TIMEOUT_MILLIS);
        request.setConnectTimeout(TIMEOUT_MILLIS);
        return request;
    }

    private static JsonNode read(HttpURLConnection request) throws IOException {
        int status = request.getResponseCode();
        try (InputStream body = status < 400 ? request.getInputStream() : request.getErrorStream()) {
            JsonNode answer = body == null ? JSON.missingNode() : JSON.readTree(body.readAllBytes());
            if (status >= 400) {
                throw new Refusal(status, answer.path("error").asText("the node answered " + status));
            }
            return answer;
        }
    }

    @Override
    public String toString() {
        return url().toString();
    }
}
