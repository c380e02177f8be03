package mnpsrf.node.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Installed;
import mnpsrf.config.node.NodeConfigFile;
import mnpsrf.node.admin.NodeClient;
import mnpsrf.node.exchange.Refusal;
import mnpsrf.node.http.Failures;
import mnpsrf.node.store.DataDirectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The root of the node's jar. Its options count before or after any command word. */
@Command(name = "srf", subcommands = NodeCommand.class)
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description =
                    "The configuration. Default: ./messaging-node.yaml, else the one in /etc/mnp-srf; in a checkout, the example.")
    @Nullable
    Path config;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description =
                    "The data directory. Default: /var/lib/mnp-srf for a configuration in /etc/mnp-srf, else data beside it.")
    @Nullable
    Path data;

    private Main() {}

    public static void main(String[] args) {
        System.getProperties().putIfAbsent("logback.configurationFile", "node-logback.xml");
        CommandLine commands = new CommandLine(new Main()).setExpandAtFiles(false);
        commands.setOut(new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true));
        commands.setParameterExceptionHandler((wrong, given) -> {
            System.err.println("srf: " + wrong.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(wrong, commands.getErr());
            System.err.println("Try: " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return 2;
        });
        commands.setExecutionExceptionHandler((failure, command, parsed) -> {
            boolean problems = failure instanceof ConfigException || failure.getCause() instanceof ConfigException;
            boolean expected = problems || failure instanceof IOException || failure instanceof Refusal;
            System.err.println((problems ? "" : "srf: ")
                    + (expected
                            ? Failures.describe(failure)
                            : "internal error: " + failure + " (SRF_DEBUG=1 shows where)"));
            if (System.getenv("SRF_DEBUG") != null) {
                failure.printStackTrace(commands.getErr());
            }
            return 1;
        });
        // The launcher sends "srf help node" here too.
        boolean asksHelp = args.length > 0 && args[0].equals("help");
        Stream<String> words = Stream.concat(Stream.of(args).skip(1), Stream.of("--help"));
        System.exit(commands.execute(asksHelp ? words.toArray(String[]::new) : args));
    }

    Path configFile() {
        if (config != null) {
            return config;
        }
        Path here = Path.of("messaging-node.yaml");
        Path examples = Path.of(System.getProperty("srf.home", "."), "examples", "node");
        return Files.exists(here)
                ? here
                : Installed.configDirectory().orElse(examples).resolve(here);
    }

    Path dataDirectory() {
        return data != null ? data : Installed.dataDirectoryOf(configFile());
    }

    NodeClient client() throws IOException, ConfigException {
        return NodeClient.find(nodeDirectory());
    }

    DataDirectory nodeDirectory() throws ConfigException {
        return DataDirectory.of(dataDirectory(), NodeConfigFile.partyId(configFile()));
    }
}
