package mnpsrf.bench;

import mnpsrf.app.cli.Commands;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;

/** The launcher hands this the whole command line, starting with {@code bench} or {@code load}. */
@Command(
        name = "srf",
        subcommands = {BenchCommand.class, LoadCommand.class, HelpCommand.class})
public final class Main {
    Main() {}

    public static void main(String[] args) {
        System.exit(Commands.execute(new Main(), args));
    }
}
