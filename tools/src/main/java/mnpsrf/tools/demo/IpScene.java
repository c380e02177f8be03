package mnpsrf.tools.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import mnpsrf.tools.sim.IpClient;
import mnpsrf.tools.sim.RelayProcess;
import org.jspecify.annotations.Nullable;

/** The same numbers, asked about by ENUM and by SIP. */
final class IpScene {

    /** What the demo adds to the example's configuration. */
    static final String BLOCKS = "\nenum:\n  listen: 127.0.0.1:5353\nsip:\n  listen: 127.0.0.1:5060\n";

    /** The parameters are null for a number in no range. */
    private record Case(
            String number, String about, @Nullable String parameters) {}

    private static final List<Case> CASES = List.of(
            new Case("61401000001", "ported to bravo", ";npdi;rn=+611402"),
            new Case("61421000001", "ported to us", ";npdi;rn=+611401"),
            new Case("61421000009", "not ported", ";npdi"),
            new Case("447700900123", "in no range", null));

    static final int SCENARIOS = CASES.size();

    private IpScene() {}

    /** Returns how many of its scenarios came out wrong. */
    static int show(PrintWriter out, RelayProcess relay) throws IOException {
        out.printf("%nVoLTE and IP voice get the same answers, by ENUM and by a SIP redirect%n");
        int wrong = 0;
        for (Case each : CASES) {

            List<String> seen = ask(relay, each.number);
            boolean right = seen.equals(
                    each.parameters == null
                            ? List.of("ENUM: NXDOMAIN", "SIP:  404 Not Found")
                            : expected(each.number, each.parameters));
            wrong += DemoCommand.report(out, each.number + ", " + each.about, seen, right) ? 0 : 1;
        }
        return wrong;
    }

    static List<String> ask(RelayProcess relay, String number) throws IOException {
        return List.of(
                "ENUM: "
                        + String.join(
                                " ",
                                IpClient.of(relay.address(5353))
                                        .askEnum(IpClient.enumName(number))
                                        .lines()),
                "SIP:  "
                        + String.join(
                                " ",
                                IpClient.of(relay.address(5060))
                                        .askSip("+" + number)
                                        .lines()));
    }

    static List<String> expected(String number, String parameters) {
        String user = "+" + number + parameters;
        return List.of(
                "ENUM: NAPTR 100 10 \"u\" \"E2U+pstn:tel\" \"!^.*$!tel:" + user + "!\" .",
                "SIP:  302 Moved Temporarily, Contact: <sip:" + user + "@127.0.0.1;user=phone>");
    }
}
