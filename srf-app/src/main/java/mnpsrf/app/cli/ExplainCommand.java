package mnpsrf.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.cli.site.CountryOption;
import mnpsrf.app.cli.site.Site;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.app.traffic.Explanations;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.frontend.Explanation;
import mnpsrf.portability.frontend.Inquiry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "explain",
        description = "Says what the relay does with a message for a number, and why. It sends nothing.")
final class ExplainCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    @Parameters(paramLabel = "NUMBER", description = "International or national.")
    String number;

    @Mixin
    CountryOption country;

    @Option(
            names = "--operation",
            paramLabel = "NAME",
            description =
                    "sri-sm, sri, ati, portability, initialDP, ccbs, idp-relay, idp-sms, mo-sms, sender-check, mt-sms, another operation's name, enum, sip, s6c, s6c-rdr or mnpf. Default: sri-sm, if there are links.")
    @Nullable
    String operation;

    @Option(
            names = "--origin",
            paramLabel = "own|national|abroad",
            description = "Where it comes from. Default: what the next three give, or else own.")
    @Nullable
    String origin;

    @Option(
            names = "--sender",
            paramLabel = "TITLE",
            description = "Its calling title. For enum, sip and mnpf, a client's address or group. For s6c, a peer.")
    @Nullable
    String sender;

    @Option(names = "--point-code", paramLabel = "OPC", description = "Its originating point code.")
    @Nullable
    String pointCode;

    @Option(names = "--link", paramLabel = "NAME", description = "The link that it comes on. Default: the first.")
    @Nullable
    String link;

    @Option(names = "--all", description = "Shows what every front end would answer, side by side.")
    boolean all;

    private interface Offline<T> {
        T ask(Explanations explanations) throws NpdbException;
    }

    @Override
    public Integer call() throws IOException, NpdbException {
        PrintWriter out = command.commandLine().getOut();
        if (!all) {
            Inquiry inquiry = new Inquiry(number, operation, origin, sender, pointCode, link, country.name());
            Explanation explanation = ask("explanation", Explanation.class, offline -> offline.one(inquiry));
            print(explanation.steps(), out);
            out.println(explanation.summary());
            return 0;
        }
        if (Stream.of(operation, origin, sender, pointCode, link).anyMatch(Objects::nonNull)) {
            throw new ParameterException(
                    command.commandLine(), "--all asks as one of our own nodes would, and takes only --country");
        }
        Explanations.Answers answers =
                ask("answers", Explanations.Answers.class, offline -> offline.all(number, country.name()));
        print(answers.steps(), out);
        int width = answers.answers().stream()
                .mapToInt(each -> each.question().length())
                .max()
                .orElse(1);
        answers.answers().forEach(each -> out.printf("%-" + width + "s  %s%n", each.question(), each.summary()));
        return 0;
    }

    private static void print(List<Explanation.Step> steps, PrintWriter out) {
        steps.forEach(step -> out.printf("%-8s %s%n", step.name(), step.text()));
        out.println();
    }

    private <T> T ask(String route, Class<T> type, Offline<T> offline) throws IOException, NpdbException {
        Optional<AdminClient> relay = AdminClient.find(site.dataDirectory());
        if (relay.isPresent()) {
            return relay.get().get("/v1/numbers/" + AdminClient.escape(number) + "/" + route + query(), type);
        }
        try (Npdb npdb = Npdb.openReadOnly(site.dataDirectory(), NpdbService.settings(site.configuration()))) {
            return offline.ask(Explanations.offline(site.configuration(), npdb));
        }
    }

    private String query() {
        Map<String, @Nullable String> parameters = new HashMap<>();
        parameters.put("operation", operation);
        parameters.put("origin", origin);
        parameters.put("sender", sender);
        parameters.put("point_code", pointCode);
        parameters.put("link", link);
        parameters.put("country", country.name());
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        parameters.forEach((name, value) -> {
            if (value != null) {
                query.add(name + "=" + AdminClient.escape(value));
            }
        });
        return query.toString();
    }
}
