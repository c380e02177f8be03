package mnpsrf.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import mnpsrf.app.Reloader;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.cli.site.Site;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "reload", description = "Has the running relay read its configuration again, and waits for the result.")
final class ReloadCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    Site site;

    @Option(names = "--force", description = "Goes on although the range files have lost many ranges.")
    boolean force;

    @Override
    public Integer call() throws IOException {
        var done = AdminClient.require(site.dataDirectory())
                .call("POST", force ? "/v1/reload?force" : "/v1/reload", Map.of(), null, Reloader.Reloaded.class);
        done.warnings().forEach(warning -> command.commandLine().getErr().println("warning: " + warning));
        PrintWriter out = command.commandLine().getOut();
        out.println("Reloaded.");
        if (done.plan() != null) {
            done.plan().lines().forEach(out::println);
        }
        done.linksStopped()
                .forEach(name -> out.println(
                        "Link " + name + (done.linksStarted().contains(name) ? " is restarted." : " is stopped.")));
        done.linksStarted().stream()
                .filter(name -> !done.linksStopped().contains(name))
                .forEach(name -> out.println("Link " + name + " is started."));
        // An older relay tells of no listeners.
        Objects.requireNonNullElse(done.listenersStopped(), List.<String>of())
                .forEach(name -> out.println("The listener " + name + " is stopped."));
        Objects.requireNonNullElse(done.listenersStarted(), List.<String>of())
                .forEach(name -> out.println("The listener " + name + " is started."));
        return 0;
    }
}
