package mnpsrf.packaging;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes commands as roff. Picocli's own generator gives AsciiDoc, which would take Ruby to convert. */
final class ManualPage {
    private final StringBuilder roff = new StringBuilder();

    private ManualPage(String name, CommandSpec command, String version) {
        roff.append(".TH %s 1 \"\" \"mnp-srf %s\"\n.nh\n.ad l\n.SH NAME\n"
                .formatted(name.toUpperCase(Locale.ROOT), version));
        line(name + " - " + summary(command));
    }

    /** srf(1), which lists the commands. */
    static String overview(CommandLine root, String version) {
        ManualPage page = new ManualPage("srf", root.getCommandSpec(), version);
        page.roff.append(".SH SYNOPSIS\n");
        page.line("srf COMMAND [OPTION]...");
        page.roff.append(".SH COMMANDS\n");
        subcommands(root)
                .forEach(each -> page.item("srf-" + each.getCommandName() + "(1)", summary(each.getCommandSpec())));
        page.roff.append(".SH OPTIONS\n");
        page.arguments(root.getCommandSpec());
        page.roff.append(".SH ENVIRONMENT\n");
        page.item("JAVA_HOME", "The Java to use, 17 or later. Default: java on the PATH.");
        page.item("SRF_JAVA_OPTS", "More options for the JVM, such as -Xmx2g.");
        page.item("SRF_CONFIG_DIR", "Stands in for /etc/mnp-srf.");
        page.item("SRF_DATA_DIR", "Stands in for /var/lib/mnp-srf.");
        page.roff.append(".SH EXIT STATUS\n");
        page.line("0, 1 for a failure, or 2 for wrong usage.");
        page.roff.append(".SH SEE ALSO\n");
        page.line("The manual, in share/doc/mnp-srf under /usr or wherever the tarball was unpacked.");
        return page.roff.toString();
    }

    /** The page of one command, with a section for each command below it. */
    static String of(CommandLine command, String version) {
        ManualPage page = new ManualPage("srf-" + command.getCommandName(), command.getCommandSpec(), version);
        page.section(command);
        page.roff.append(".SH SEE ALSO\n.BR srf (1)\n");
        return page.roff.toString();
    }

    static List<CommandLine> subcommands(CommandLine command) {
        return command.getSubcommands().values().stream()
                .distinct()
                .filter(each -> !each.getCommandSpec().usageMessage().hidden())
                .filter(each -> !each.getCommandSpec().helpCommand())
                .toList();
    }

    private void section(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        roff.append(".SH \"").append(escape(spec.qualifiedName())).append("\"\n");
        line(new Help(spec, Help.defaultColorScheme(Help.Ansi.OFF)).synopsis(0).replaceAll("\\s+", " "));
        roff.append(".PP\n");
        line(prose(spec.usageMessage().description()));
        arguments(spec);
        for (String footer : spec.usageMessage().footer()) {
            roff.append(".PP\n");
            line(prose(footer));
        }
        subcommands(command).forEach(this::section);
    }

    private void arguments(CommandSpec spec) {
        for (ArgSpec argument : spec.args()) {
            if (argument.hidden()) {
                continue;
            }
            String term = argument.paramLabel();
            if (argument instanceof OptionSpec option) {
                term = String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + term : "");
            }
            item(term, prose(argument.description()));
        }
    }

    private void item(String term, String text) {
        roff.append(".TP\n\\fB").append(escape(term)).append("\\fR\n");
        line(text);
    }

    private void line(String text) {
        roff.append("\\&").append(escape(text.strip())).append('\n');
    }

    private static String summary(CommandSpec command) {
        return prose(command.usageMessage().description()).split("(?<=\\.) ", 2)[0];
    }

    private static String prose(String... lines) {
        return String.join(" ", lines).replace("%n", " ").replace("%%", "%").replaceAll("\\s+", " ");
    }

    private static String escape(String text) {
        return text.replace("\\", "\\e")
                .replace("-", "\\-")
                .codePoints()
                .mapToObj(c -> c < 128 ? Character.toString(c) : "\\[u%04X]".formatted(c))
                .collect(Collectors.joining());
    }
}
