package mnpsrf.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.cli.site.Site;
import mnpsrf.npdb.model.Problems;
import mnpsrf.ss7.links.LinkReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "link", description = "Shows a running relay's links and routes, and blocks a link for maintenance.")
final class LinkCommand {
    @Spec
    CommandSpec command;

    @Mixin
    Site common;

    @Command(
            name = "list",
            description = "Prints the state of each link, of the routes to each point code, and of each SCTP path.")
    void list(@Mixin Site site) throws IOException {
        LinkReport report = AdminClient.require(site.dataDirectory()).get("/v1/links", LinkReport.class);
        table(
                List.of("LINK", "TRANSPORT", "STATE", "RECEIVED", "SENT", "PEERS"),
                report.links().stream().map(LinkCommand::row).toList());
        out().println();
        table(
                List.of("POINT CODE", "NI", "STATE", "VIA", "USING", "PROHIBITED SSN"),
                report.routes().stream().map(LinkCommand::row).toList());
        List<List<String>> paths =
                report.links().stream().flatMap(LinkCommand::paths).toList();
        if (!paths.isEmpty()) {
            out().println();
            table(List.of("LINK", "PEER", "PATH", "STATE", "ROUND TRIP"), paths);
        }
    }

    @Command(name = "block", description = "Takes a link out of service until it is unblocked or the relay restarts.")
    void block(@Mixin Site site, @Parameters(paramLabel = "NAME") String name) throws IOException {
        change(site, name, "block");
    }

    @Command(name = "unblock", description = "Lets a blocked link carry traffic again.")
    void unblock(@Mixin Site site, @Parameters(paramLabel = "NAME") String name) throws IOException {
        change(site, name, "unblock");
    }

    private void change(Site site, String name, String action) throws IOException {
        String path = "/v1/links/" + AdminClient.escape(name) + "/" + action;
        AdminClient relay = AdminClient.require(site.dataDirectory());
        LinkReport before = relay.get("/v1/links", LinkReport.class);
        var link = relay.call("POST", path, Map.of(), null, LinkReport.LinkState.class);
        out().println("Link " + link.name() + " is " + (link.blocked() ? "blocked." : "unblocked."));
        List<String> cutOff = link.blocked() ? before.reachedOnlyBy(link.name()) : List.of();
        if (!cutOff.isEmpty()) {
            command.commandLine()
                    .getErr()
                    .println("warning: it was the only route to " + Problems.some(cutOff)
                            + ". Messages for there will fail.");
        }
    }

    private static List<String> row(LinkReport.LinkState link) {
        return List.of(
                link.name(),
                link.transport(),
                link.blocked() ? "blocked" : link.state(),
                String.valueOf(link.counters().get("received")),
                String.valueOf(link.counters().get("sent")),
                joined(link.peers().stream()
                        .map(peer -> peer.address() + " (" + peer.state() + ")")
                        .toList()));
    }

    private static Stream<List<String>> paths(LinkReport.LinkState link) {
        return link.peers().stream()
                .flatMap(peer -> peer.paths().stream()
                        .map(path -> List.of(
                                link.name(),
                                peer.address(),
                                path.address() + (path.primary() ? " (primary)" : ""),
                                path.state(),
                                path.roundTripMs() == null ? "-" : path.roundTripMs() + " ms")));
    }

    private static List<String> row(LinkReport.RouteState route) {
        return List.of(
                String.valueOf(route.pointCode()),
                route.networkIndicator() == null ? "any" : String.valueOf(route.networkIndicator()),
                route.available() ? "available" : "unavailable",
                joined(route.via()),
                joined(route.using()),
                joined(route.prohibitedSubsystems()));
    }

    private static String joined(List<?> values) {
        return values.isEmpty() ? "-" : values.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    private void table(List<String> headings, List<List<String>> rows) {
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(0, headings);
        String format = IntStream.range(0, headings.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + width + "s")
                .collect(Collectors.joining("  "));
        lines.forEach(line -> out().println(format.formatted(line.toArray()).stripTrailing()));
    }

    private PrintWriter out() {
        return command.commandLine().getOut();
    }
}
