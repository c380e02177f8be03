package mnpsrf.app.cli.npdb;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import mnpsrf.app.cli.CommandFailure;
import mnpsrf.app.cli.Site;
import mnpsrf.app.routing.Network;
import mnpsrf.app.routing.NumberPlan;
import mnpsrf.npdb.Assignment;
import mnpsrf.npdb.BadValueException;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.NpdbReader;
import mnpsrf.npdb.Numbering;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "lookup", description = "Print the network that serves each number, and the number's class.")
final class LookupCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    @Parameters(paramLabel = "NUMBER", arity = "1..*", description = "In international or national form.")
    List<String> numbers;

    @Override
    public Integer call() throws NpdbException {
        Numbering numbering = NpdbCommand.numbering(site.config());
        NumberPlan plan = new NumberPlan(site.config());
        List<String> problems = new ArrayList<>();
        try (Npdb npdb = NpdbCommand.openToRead(site.dataDirectory());
                NpdbReader reader = npdb.newReader()) {
            reader.enter();
            for (String number : numbers) {
                try {
                    command.commandLine().getOut().println(describe(numbering.subscriber(number), reader, plan));
                } catch (BadValueException | CommandFailure e) {
                    problems.add(e.getMessage());
                }
            }
        }
        if (!problems.isEmpty()) {
            throw new CommandFailure(String.join("\n", problems));
        }
        return ExitCode.OK;
    }

    private static String describe(Numbering.Subscriber subscriber, NpdbReader reader, NumberPlan plan) {
        String number = Msisdn.toString(subscriber.msisdn());
        Network holder = Objects.requireNonNull(plan.rangeHolder(subscriber.msisdn()));
        Assignment assignment = reader.lookup(subscriber.msisdn());
        String name = assignment == null ? holder.name() : assignment.network();
        Network serving = plan.network(name);
        if (serving == null) {
            throw new CommandFailure(number + " is ported to " + name + ", which is not in the configuration");
        }
        return number + " " + serving.name() + " "
                + plan.classify(holder, serving).label();
    }
}
