package mnpsrf.ip.mnpf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Failure;
import mnpsrf.ip.server.Phase;
import mnpsrf.ip.server.Responder;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Resolution;
import org.jspecify.annotations.Nullable;

/** Answers the API's one request with the serving network, and all else with problem details. */
final class MnpfResponder implements Responder {
    static final String API = "/nmnpf-npstatus/v1/";
    static final String GPSI = "msisdn-";

    private static final int MIN_DIGITS = 5;
    private static final byte[] GET = "GET ".getBytes(US_ASCII);
    private static final byte[] API_OCTETS = API.getBytes(US_ASCII);
    private static final byte[] GPSI_OCTETS = GPSI.getBytes(US_ASCII);

    private static final String BAD_GPSI =
            problem(400, "Bad Request", "The path must end in msisdn- and 5 to 15 digits.", "MANDATORY_IE_INCORRECT");
    private static final String NO_RESOURCE = problem(
            404, "Not Found", "The only resource is " + API + GPSI + "DIGITS.", "RESOURCE_URI_STRUCTURE_NOT_FOUND");
    private static final String UNKNOWN =
            problem(404, "Not Found", "The number is of no known range and length.", "GPSI_NOT_FOUND");
    private static final String NOT_GET = problem(405, "Method Not Allowed", "The only method is GET.", null);
    private static final String TOO_LONG =
            problem(414, "URI Too Long", "The path is longer than any of this API.", null);
    private static final String OVER_RATE =
            problem(429, "Too Many Requests", "This client is over its rate.", "NF_CONGESTION_RISK");
    private static final String UNAVAILABLE =
            problem(503, "Service Unavailable", "The number cannot be looked up now.", null);

    private final NumberPlan numbers;

    MnpfResponder(NumberPlan numbers) {
        this.numbers = numbers;
    }

    private static String problem(int status, String title, String detail, @Nullable String cause) {
        return status + " {\"status\":" + status + ",\"title\":\"" + title + "\",\"detail\":\"" + detail
                + (cause == null ? "" : "\",\"cause\":\"" + cause) + "\"}";
    }

    /** HTTP/2 has done that. */
    @Override
    public int frame(byte[] stream, int from, int to) {
        return to - from;
    }

    @Override
    public void respond(Exchange exchange) {
        if (exchange.failure() != null) {
            exchange.reply().text(exchange.failure() == Failure.OVER_RATE ? OVER_RATE : TOO_LONG);
            return;
        }
        int path = after(GET, exchange, exchange.start());
        int gpsi = after(API_OCTETS, exchange, path);
        if (gpsi < 0) {
            refuse(exchange, Failure.UNSUPPORTED, path < 0 ? NOT_GET : NO_RESOURCE);
            return;
        }
        exchange.setOperation(0);
        long number = number(exchange, after(GPSI_OCTETS, exchange, gpsi));
        exchange.setNumber(number);
        if (number == Msisdn.NONE) {
            refuse(exchange, Failure.MALFORMED, BAD_GPSI);
        } else if (exchange.phase() == Phase.WAITING) {
            refuse(exchange, Failure.NOT_READY, UNAVAILABLE);
        } else if (!numbers.isSubscriber(number)) {
            refuse(exchange, Failure.UNKNOWN_NUMBER, UNKNOWN);
        } else {
            answer(exchange, exchange.lookUp());
        }
    }

    private static void answer(Exchange exchange, @Nullable Resolution found) {
        if (found == null) {
            exchange.reply().text(UNAVAILABLE);
            return;
        }
        NetworkConfig network = found.serving().config();
        exchange.reply()
                .text("200 {\"subscriptionNetwork\":{\"mcc\":\"")
                .text(network.mcc())
                .text("\",\"mnc\":\"")
                .text(network.mnc())
                .text("\"}}");
    }

    private static void refuse(Exchange exchange, Failure why, String problem) {
        exchange.fail(why);
        exchange.reply().text(problem);
    }

    /** Where the request goes on after a text that it has at a place, or -1. */
    private static int after(byte[] text, Exchange exchange, int at) {
        int end = at + text.length;
        return at >= 0 && end <= exchange.end() && Arrays.equals(text, 0, text.length, exchange.request(), at, end)
                ? end
                : -1;
    }

    /** The digits from a place to the end of the path. A query does not count. */
    private static long number(Exchange exchange, int from) {
        byte[] request = exchange.request();
        long value = 0;
        int at = from;
        for (; at >= 0 && at < exchange.end() && request[at] != '?'; at++) {
            if (request[at] < '0' || request[at] > '9' || at - from == Msisdn.MAX_DIGITS) {
                return Msisdn.NONE;
            }
            value = 10 * value + (request[at] - '0');
        }
        return at - from < MIN_DIGITS ? Msisdn.NONE : Msisdn.of(value, at - from);
    }
}
