package mnpsrf.node.cli;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import mnpsrf.node.Node;
import mnpsrf.node.status.NodeClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(name = "run", description = "Runs the node until SIGTERM, and reloads on SIGHUP.")
final class RunCommand implements Callable<Integer> {
    @ParentCommand
    NodeCommand parent;

    @Override
    public Integer call() throws IOException, InterruptedException, ReflectiveOperationException {
        BlockingQueue<Object> signals = signals();
        CheckCommand.requireKey(parent.site);
        try (Node node = new Node(parent.site.configFile(), parent.site.dataDirectory(), NodeClock.SYSTEM)) {
            while (signals.take().toString().equals("SIGHUP")) {
                try {
                    node.reload();
                } catch (IOException e) {
                    // The node has logged it and raised an alarm.
                }
            }
        }
        return 0;
    }

    /** By reflection, because naming sun.misc.Signal draws a warning that cannot be suppressed. */
    private static BlockingQueue<Object> signals() throws ReflectiveOperationException {
        BlockingQueue<Object> arrived = new LinkedBlockingQueue<>();
        MethodHandle add = MethodHandles.publicLookup()
                .findVirtual(BlockingQueue.class, "add", MethodType.methodType(boolean.class, Object.class))
                .bindTo(arrived);
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        for (String name : List.of("TERM", "INT", "HUP")) {
            Object which = signal.getConstructor(String.class).newInstance(name);
            signal.getMethod("handle", signal, handler)
                    .invoke(null, which, MethodHandleProxies.asInterfaceInstance(handler, add));
        }
        return arrived;
    }
}
