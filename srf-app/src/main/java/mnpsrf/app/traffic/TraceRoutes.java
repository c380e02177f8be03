package mnpsrf.app.traffic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.admin.Json;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.config.access.Rights;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.status.Tap;
import mnpsrf.portability.status.Trace;
import mnpsrf.portability.status.TraceEvent;
import mnpsrf.portability.status.TraceSelector;
import mnpsrf.ss7.explain.SmsText;
import org.jspecify.annotations.Nullable;

/** Streams a trace as lines of JSON, until its time or its count is reached or its reader leaves. */
public record TraceRoutes(FrontEnds frontEnds, AuditLog audit) implements Routes.Group {
    private static final int MAX_SECONDS = 3_600;
    private static final int MAX_COUNT = 100_000;

    /** Where no lengths are configured, fewer digits than these after the country code are a prefix. */
    private static final int USUAL_NATIONAL_DIGITS = 8;

    private static final Duration BEAT = Duration.ofMillis(500);

    /** The body of the request. */
    public record TraceRequest(
            @Nullable String prefix,
            @Nullable String calling,
            @Nullable String pointCode,
            @Nullable String link,
            @Nullable String outcome,
            @Nullable Integer seconds,
            @Nullable Integer count,
            @Nullable Boolean blankSms) {}

    /** Read rights are not enough, since messages hold IMSIs and locations. */
    @Override
    public void addTo(Routes routes) {
        routes.alsoForSupport(() -> routes.post("/v1/traces", this::trace));
    }

    private void trace(Context request) throws IOException, InterruptedException {
        Requests.allowParameters(request);
        TraceRequest asked = Requests.json(request, TraceRequest.class);

        TraceSelector selector = TraceSelectors.read(asked, frontEnds.configuration());
        String prefix = selector.prefix();
        int seconds = within("seconds", asked.seconds(), 60, MAX_SECONDS);
        int count = within("count", asked.count(), 1_000, MAX_COUNT);
        boolean bySupport = Requests.token(request).rights() == Rights.SUPPORT;
        if (bySupport && (prefix == null || !isOneNumber(Msisdn.parse(prefix)))) {
            throw new ForbiddenResponse(
                    "the token " + Requests.tokenName(request) + " may trace only one whole number");
        }
        Trace trace = new Trace(selector);
        if (!frontEnds.tap().add(trace)) {
            throw Refusal.conflict(Tap.MAX_TRACES + " traces are running already");
        }
        try {
            audit.record(
                    Requests.tokenName(request),
                    "trace",
                    new TraceRequest(
                            prefix,
                            selector.calling(),
                            asked.pointCode(),
                            selector.link(),
                            asked.outcome(),
                            seconds,
                            count,
                            asked.blankSms()));
            OutputStream out = request.contentType("application/x-ndjson").res().getOutputStream();
            write(
                    out,
                    note("Tracing " + selector.inWords() + " for " + seconds + " s or " + count + " messages."
                            + (prefix != null
                                            && frontEnds
                                                            .configuration()
                                                            .numbers()
                                                            .ranges()
                                                            .touching(Msisdn.parse(prefix))
                                                    == null
                                    ? " No range has such numbers, so there may be none."
                                    : "")));
            int seen = stream(trace, out, seconds, count, bySupport || Boolean.TRUE.equals(asked.blankSms()));
            long missed = trace.missed();
            write(
                    out,
                    note("The trace has ended, after " + seen + (seen == 1 ? " message." : " messages.")
                            + (missed == 0
                                    ? ""
                                    : " " + missed + " more came too fast: at most " + Trace.MAX_PER_SECOND
                                            + " a second are taken.")));
        } catch (IOException readerLeft) {
            // That is the usual way to end a trace early.
        } finally {
            frontEnds.tap().remove(trace);
        }
    }

    private boolean isOneNumber(long digits) {
        NumberPlan plan = frontEnds.configuration().numbers();
        Network holder = plan.rangeHolder(digits);
        return holder != null
                && (holder.country().lengths().isEmpty()
                        ? Msisdn.length(digits) >= holder.country().code().length() + USUAL_NATIONAL_DIGITS
                        : holder.country().allowsLength(Msisdn.length(digits)));
    }

    private int stream(Trace trace, OutputStream out, int seconds, int count, boolean blankSms)
            throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        int seen = 0;
        while (seen < count && System.nanoTime() - deadline < 0 && !frontEnds.isStopping()) {
            TraceEvent event = trace.next(BEAT);
            if (event == null) {
                // An empty line keeps the connection open, and shows whether anyone still reads.
                out.write('\n');
                out.flush();
            } else {
                write(
                        out,
                        blankSms
                                ? new TraceEvent(
                                        event.time(),
                                        event.text(),
                                        blank(event, event.in()),
                                        blank(event, event.out()),
                                        event.protocol())
                                : event);
                seen++;
            }
        }
        return seen;
    }

    /** In SIP a short message is the body of a request, so all after the headers goes. */
    private static @Nullable String blank(TraceEvent event, @Nullable String hex) {
        if (hex == null) {
            return null;
        }
        byte[] message = HexFormat.of().parseHex(hex);
        Matcher body = Pattern.compile("\\S\\s*?\n\r?\n").matcher(new String(message, ISO_8859_1));
        if (event.protocol() == null) {
            SmsText.blank(message);
        } else if (event.protocol().equals("sip") && body.find()) {
            Arrays.fill(message, body.end(), message.length, (byte) 0);
        }
        return HexFormat.of().formatHex(message);
    }

    private static TraceEvent note(String text) {
        return new TraceEvent(TraceEvent.now(), text, null, null, null);
    }

    private static void write(OutputStream out, TraceEvent event) throws IOException {
        out.write(Json.MAPPER.writeValueAsBytes(event));
        out.write('\n');
        out.flush();
    }

    private static int within(String name, @Nullable Integer given, int usual, int most) {
        if (given != null && (given < 1 || given > most)) {
            throw Refusal.invalid(name + " is from 1 to " + most);
        }
        return Objects.requireNonNullElse(given, usual);
    }
}
