package mnpsrf.tools;

import mnpsrf.app.cli.Commands;
import mnpsrf.tools.demo.DemoCommand;
import mnpsrf.tools.query.QueryCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;

/** The launcher hands this the whole command line when the command is one of these. */
@Command(
        name = "srf",
        subcommands = {DemoCommand.class, QueryCommand.class, HelpCommand.class})
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // jSS7's threads would keep the JVM alive.
        System.exit(Commands.execute(new Main(), args));
    }
}
