package mnpsrf.node.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.node.admin.NodeClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** The commands that ask a running node, through its API. */
@Command(
        name = "node",
        description = "The G573.2 messaging node: carries porting messages, and keeps the NPDB current.",
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            TestPkiCommand.class,
            TokenCommand.class,
            EvidenceCommand.class
        })
final class NodeCommand {
    private static final int MAX_FILE = 16 << 20;
    private static final String ROW = "%-6s %-9s %-7s %-5s %-7s %-10s %s%n";
    private static final String CURSOR = "Only those with a higher id.";

    @ParentCommand
    Main site;

    @Spec
    CommandSpec spec;

    @Command(name = "submit", description = "Queues a PortMessage for its DestinationParty, and prints it as JSON.")
    void submit(
            @Parameters(paramLabel = "FILE", description = "The XML, or - for standard input.") Path file,
            @Option(names = "--key", paramLabel = "TEXT", description = "Makes a repeat of this command harmless.")
                    @Nullable
                    String key)
            throws IOException, ConfigException {
        if (key != null && !key.matches("[ -~]{1,200}")) {
            throw new ParameterException(spec.commandLine(), "--key takes 1 to 200 printable ASCII characters");
        }
        try (InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
            out().println(site.client().submit(in.readNBytes(MAX_FILE), key));
        }
    }

    @Command(name = "received", description = "Prints the partners' messages in order, one JSON object a line.")
    void received(
            @Option(names = "--after", paramLabel = "ID", description = CURSOR) long after,
            @Option(names = "--follow", description = "Goes on to print each new one as it arrives.") boolean follow)
            throws IOException, ConfigException {
        list("/v1/received", after, follow);
    }

    @Command(name = "sent", description = "Prints our messages in order, with their states, one JSON object a line.")
    void sent(@Option(names = "--after", paramLabel = "ID", description = CURSOR) long after)
            throws IOException, ConfigException {
        list("/v1/sent", after, false);
    }

    @Command(name = "queue", description = "Prints the messages that wait for a partner.")
    void queue(@Parameters(paramLabel = "PARTY") String party) throws IOException, ConfigException {
        list(partner(party) + "/queue", 0, false);
    }

    @Command(
            name = "set-aside",
            description = "Prints the messages that were rejected, or whose change failed or is in doubt.")
    void setAside() throws IOException, ConfigException {
        list("/v1/set-aside", 0, false);
    }

    @Command(name = "show", description = "Prints one message, with what became of it.")
    void show(@Parameters(paramLabel = "ID") long id) throws IOException, ConfigException {
        out().println(site.client().get("/v1/messages/" + id));
    }

    @Command(name = "retry", description = "Tries again what was set aside, or applies a port that lost to another.")
    void retry(
            @Parameters(paramLabel = "ID", arity = "0..1") @Nullable Long id,
            @Option(names = "--all", description = "Queues every rejected message again, in its old order.")
                    boolean all)
            throws IOException, ConfigException {
        if (all == (id != null)) {
            throw new ParameterException(spec.commandLine(), "give either an ID or --all");
        }
        out().println(site.client().post(all ? "/v1/retry" : "/v1/messages/" + id + "/retry"));
    }

    @Command(name = "discard", description = "Gives up what was set aside, or a queued message.")
    void discard(@Parameters(paramLabel = "ID") long id) throws IOException, ConfigException {
        out().println(site.client().post("/v1/messages/" + id + "/discard"));
    }

    @Command(name = "partners", description = "Shows each partner's status and queue.")
    void partners() throws IOException, ConfigException {
        table(site.client().get("/v1/partners"));
    }

    @Command(name = "pause", description = "Asks a partner to stop sending, by NodeInactive.")
    void pause(@Parameters(paramLabel = "PARTY") String party) throws IOException, ConfigException {
        order(party, "pause");
    }

    @Command(name = "resume", description = "Asks a partner to send again, by NodeReady.")
    void resume(@Parameters(paramLabel = "PARTY") String party) throws IOException, ConfigException {
        order(party, "resume");
    }

    @Command(name = "hold", description = "Stops sending a partner's queue.")
    void hold(@Parameters(paramLabel = "PARTY") String party) throws IOException, ConfigException {
        order(party, "hold");
    }

    @Command(name = "release", description = "Ends a hold, and tries a partner that did not answer again.")
    void release(@Parameters(paramLabel = "PARTY") String party) throws IOException, ConfigException {
        order(party, "release");
    }

    @Command(name = "alarms", description = "Prints the active alarms, one JSON object a line.")
    void alarms() throws IOException, ConfigException {
        site.client().get("/v1/alarms").forEach(out()::println);
    }

    @Command(
            name = "reload",
            description = "Has the node read its configuration and certificates again, as SIGHUP does.")
    void reload() throws IOException, ConfigException {
        site.client()
                .post("/v1/reload")
                .path("warnings")
                .forEach(each -> System.err.println("warning: " + each.asText()));
        out().println("reloaded");
    }

    private void list(String path, long after, boolean follow) throws IOException, ConfigException {
        NodeClient node = site.client();
        long cursor = after;
        JsonNode page;
        do {
            page = node.get(path + "?limit=1000&after=" + cursor + (follow ? "&wait=30" : ""));
            page.path("messages").forEach(out()::println);
            cursor = page.path("cursor").asLong();
        } while ((follow || !page.path("messages").isEmpty()) && !out().checkError());
    }

    private void order(String party, String order) throws IOException, ConfigException {
        String path = partner(party) + "/" + order;
        table(List.of(site.client().post(path)));
    }

    private void table(Iterable<JsonNode> partners) {
        out().printf(ROW, "PARTY", "STATUS", "PAUSED", "HELD", "QUEUED", "PROFILE", "NOTE");
        for (JsonNode each : partners) {
            out().printf(
                            ROW,
                            each.path("party_id").asText(),
                            each.path("status").asText(),
                            each.path("paused").asBoolean() ? "yes" : "no",
                            each.path("held").asBoolean() ? "yes" : "no",
                            each.path("queued").asText(),
                            each.path("profile").asText(),
                            each.path("last_failure")
                                    .asText(each.path("reason").asText())
                                    .replaceAll("\\p{Cc}", "?"));
        }
    }

    private String partner(String party) {
        if (!party.matches("[0-9]{4}")) {
            throw new ParameterException(
                    spec.commandLine(), Problem.quote(party) + " is not a party id of four digits");
        }
        return "/v1/partners/" + party;
    }

    PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
