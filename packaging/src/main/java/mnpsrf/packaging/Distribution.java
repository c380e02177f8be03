package mnpsrf.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mnpsrf.app.cli.Commands;
import mnpsrf.packaging.Libraries.Library;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Lays out both packages as under /usr or /usr/local. The Debian packages are these tarballs, and /etc/mnp-srf. */
public final class Distribution {
    private static final String SHARE = "share/mnp-srf/";
    private static final List<String> RELAY_MODULES = List.of("srf-app", "messaging-node");
    private static final List<String> TOOL_MODULES = List.of("tools", "bench");

    private final Path home;
    private final Path target;
    private final String version;

    private Distribution(Path home, String version) {
        this.home = home;
        this.target = home.resolve("packaging/target");
        this.version = version;
    }

    /** Takes the checkout and the version. */
    public static void main(String[] args) throws IOException {
        new Distribution(Path.of(args[0]), args[1]).build();
    }

    private void build() throws IOException {
        CommandLine relay = Commands.commandLine(mnpsrf.app.cli.Main.class);
        CommandSpec root = CommandSpec.create().name("srf");
        root.usageMessage().description(relay.getCommandSpec().usageMessage().description());
        relay.getCommandSpec().options().forEach(root::addOption);
        CommandLine srf = new CommandLine(root);
        List<CommandLine> relayCommands = new ArrayList<>(adopt(srf, relay));
        relayCommands.addAll(adopt(srf, new CommandLine(mnpsrf.node.cli.Main.class)));
        List<CommandLine> toolCommands = new ArrayList<>(adopt(srf, Commands.commandLine(mnpsrf.tools.Main.class)));
        toolCommands.addAll(adopt(srf, Commands.commandLine(mnpsrf.bench.Main.class)));

        Map<String, Library> relayLibraries = Libraries.of(home, RELAY_MODULES, version);
        Map<String, Library> toolLibraries = Libraries.of(home, TOOL_MODULES, version);
        toolLibraries.keySet().removeAll(relayLibraries.keySet());

        try (Tarball tar = start("mnp-srf", RELAY_MODULES, relayLibraries, relayCommands)) {
            tar.program(SHARE + "srf", home.resolve("srf"));
            tar.link("bin/srf", "../" + SHARE + "srf");
            tar.file(SHARE + "jvm.options", home.resolve("jvm.options"));
            tar.compressed("share/man/man1/srf.1", ManualPage.overview(srf, version));
            tar.text("share/bash-completion/completions/srf", AutoComplete.bash("srf", srf));
            tar.file("share/doc/mnp-srf/README.md", home.resolve("README.md"));
            copy(tar, "docs", "share/doc/mnp-srf/docs/");
            copy(tar, "examples", SHARE + "examples/");
            copy(tar, "packaging/src/systemd", "lib/systemd/system/");
            configuration(tar);
        }
        start("mnp-srf-tools", TOOL_MODULES, toolLibraries, toolCommands).close();
    }

    /** The launcher makes one command of several jars. This does the same for their descriptions. */
    private static List<CommandLine> adopt(CommandLine srf, CommandLine other) {
        List<CommandLine> commands = ManualPage.subcommands(other);
        commands.forEach(srf::addSubcommand);
        return commands;
    }

    private Tarball start(String name, List<String> modules, Map<String, Library> libraries, List<CommandLine> commands)
            throws IOException {
        Tarball tar = new Tarball(target.resolve(name + "-" + version + ".tar.gz"), "mnp-srf-" + version);
        for (String module : modules) {
            tar.file(SHARE + module + ".jar", home.resolve(module + "/target/" + module + ".jar"));
        }
        for (var library : libraries.entrySet()) {
            tar.file(SHARE + library.getKey(), library.getValue().jar());
        }
        tar.text("share/doc/" + name + "/THIRD-PARTY.txt", Libraries.list(name, libraries));
        for (CommandLine command : commands) {
            tar.compressed("share/man/man1/srf-" + command.getCommandName() + ".1", ManualPage.of(command, version));
        }
        return tar;
    }

    /** Running the examples leaves data and keys among them, which must not ship. */
    private void copy(Tarball tar, String directory, String prefix) throws IOException {
        Path from = home.resolve(directory);
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = from.relativize(file).toString();
                if (!name.matches("(.*/)?data/.*") && name.matches(".*\\.(md|png|svg|yaml|json|csv|xml|service)")) {
                    tar.file(prefix + name, file);
                }
            }
        }
    }

    private void configuration(Tarball tar) throws IOException {
        Path etc = Files.createDirectories(target.resolve("etc"));
        Files.writeString(etc.resolve("relay.yaml"), Files.readString(home.resolve("examples/relay.yaml")));
        Files.writeString(etc.resolve("environment"), Files.readString(home.resolve("packaging/src/environment")));
        Files.writeString(
                etc.resolve("messaging-node.yaml"),
                Files.readString(home.resolve("examples/node/messaging-node.yaml"))
                        .replace("../data/", "/var/lib/mnp-srf/")
                        .replace("../relay.yaml", "relay.yaml"));
        for (String name : List.of("environment", "messaging-node.yaml", "relay.yaml")) {
            tar.file(SHARE + "etc/" + name, etc.resolve(name));
        }
    }
}
