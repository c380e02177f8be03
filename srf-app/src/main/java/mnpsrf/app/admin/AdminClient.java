package mnpsrf.app.admin;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import mnpsrf.config.access.PinnedCertificate;
import org.jspecify.annotations.Nullable;

/** Calls the relay that runs on a data directory, with all rights. The relay's refusals come as {@link Refusal}. */
public final class AdminClient {
    static final String USER_HEADER = "Srf-User";

    private static final int CONNECT_MILLIS = 10_000;
    /** Longer than the compaction of the largest NPDB, during which the relay says nothing. */
    private static final int SILENCE_MILLIS = 3_600_000;

    private final AddressFile.Address address;
    private final String token;

    private AdminClient(AddressFile.Address address, String token) {
        this.address = address;
        this.token = token;
    }

    /** Empty if no relay runs on the directory. */
    public static Optional<AdminClient> find(Path dataDirectory) throws IOException {
        AddressFile.Address address = AddressFile.read(dataDirectory);
        if (address == null) {
            return Optional.empty();
        }
        String token = Files.readString(dataDirectory.resolve(Gate.ADMIN_FILE)).strip();
        return Optional.of(new AdminClient(address, token));
    }

    /** For commands that mean nothing without a running relay. */
    public static AdminClient require(Path dataDirectory) throws IOException {
        return find(dataDirectory)
                .orElseThrow(() -> new IOException(
                        "no relay runs on " + dataDirectory + ". Start one with 'srf run', or name its --data"));
    }

    /** Makes text one segment of a path, or one value in a query. */
    public static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public <T> T get(String path, Class<T> answer) throws IOException {
        return call("GET", path, Map.of(), null, answer);
    }

    /** Sends a value as JSON, and reads the answer. */
    public <T> T call(String method, String path, Map<String, String> headers, @Nullable Object body, Class<T> answer)
            throws IOException {
        InputStream json = body == null ? null : new ByteArrayInputStream(Json.MAPPER.writeValueAsBytes(body));
        try (InputStream in = stream(method, path, headers, json)) {
            // A newer relay may say more.
            return Json.MAPPER
                    .readerFor(answer)
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(in);
        }
    }

    /** Sends a body of any size, and returns the answer as it arrives. Reading throws if that is cut off. */
    public InputStream stream(String method, String path, Map<String, String> headers, @Nullable InputStream body)
            throws IOException {
        HttpURLConnection http = open(method, path, headers);
        try {
            if (!method.equals("GET")) {
                // Streaming also keeps the JDK from sending a change twice when no answer comes.
                http.setDoOutput(true);
                http.setChunkedStreamingMode(1 << 16);
                http.setRequestProperty("Content-Type", "application/octet-stream");
                OutputStream out = http.getOutputStream();
                // Not closed after a failure: that would end the body as if it were whole.
                if (body != null) {
                    body.transferTo(out);
                }
                out.close();
            }
            int status = http.getResponseCode();
            if (status >= HttpURLConnection.HTTP_BAD_REQUEST) {
                throw Statuses.refusal(status, error(http));
            }
            return http.getInputStream();
        } catch (IOException e) {
            http.disconnect();
            throw new IOException("no answer from the relay at " + address.url() + ": " + e.getMessage(), e);
        }
    }

    private HttpURLConnection open(String method, String path, Map<String, String> headers) throws IOException {
        var http = (HttpURLConnection) URI.create(address.url() + path).toURL().openConnection(Proxy.NO_PROXY);
        if (http instanceof HttpsURLConnection https) {
            new PinnedCertificate(String.valueOf(address.certificateSha256())).applyTo(https);
        }
        http.setRequestMethod(method);
        http.setInstanceFollowRedirects(false);
        http.setConnectTimeout(CONNECT_MILLIS);
        http.setReadTimeout(SILENCE_MILLIS);
        http.setRequestProperty("Authorization", "Bearer " + token);
        http.setRequestProperty(USER_HEADER, escape(AuditLog.commandUser()));
        headers.forEach(http::setRequestProperty);
        return http;
    }

    private static String error(HttpURLConnection http) throws IOException {
        String plain = "the relay answered " + http.getResponseCode() + " " + http.getResponseMessage();
        try (InputStream in = http.getErrorStream()) {
            return in == null ? plain : Json.MAPPER.readTree(in).path("error").asText(plain);
        } catch (JacksonException e) {
            return plain;
        }
    }
}
