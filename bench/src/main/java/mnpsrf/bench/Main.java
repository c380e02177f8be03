package mnpsrf.bench;

import java.util.Set;
import mnpsrf.app.cli.Commands;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The launcher hands this the whole command line, starting with {@code bench} or {@code load}. */
@Command(
        name = "srf",
        subcommands = {BenchCommand.class, LoadCommand.class, HelpCommand.class})
public final class Main {
    Main() {}

    public static void main(String[] args) {
        System.exit(
                Commands.commandLine(new Main()).setExecutionStrategy(Main::run).execute(args));
    }

    /** An option before a subcommand is that of srf bench itself, and would be ignored. */
    private static int run(ParseResult parsed) {
        ParseResult bench = parsed.subcommand();
        if (bench != null && bench.hasSubcommand()) {
            for (OptionSpec option : bench.matchedOptions()) {
                if (!Set.of("--help", "--config", "--data").contains(option.longestName())) {
                    throw new ParameterException(
                            bench.subcommand().commandSpec().commandLine(),
                            "put " + option.longestName() + " after '"
                                    + bench.subcommand().commandSpec().name() + "'");
                }
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }
}
