package mnpsrf.bench.process;

import com.sun.management.ThreadMXBean;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.management.MBeanServerConnection;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** Reads a child JVM's counters of allocation and collection, through the JDK's local management agent. */
public final class Heap implements AutoCloseable {
    /** The agent's own threads, which allocate only because we ask. */
    private static final Pattern AGENT = Pattern.compile("(RMI|JMX|Attach) .*");

    /** The bytes are by the name and id of each living thread. */
    public record Reading(Map<String, Long> bytes, long collections) {
        public Reading since(Reading earlier) {
            Map<String, Long> added = new TreeMap<>();
            bytes.forEach((thread, count) -> added.put(thread, count - earlier.bytes.getOrDefault(thread, 0L)));
            added.values().removeIf(count -> count <= 0);
            return new Reading(added, collections - earlier.collections);
        }

        public long ofThreads(String prefix) {
            return bytes.entrySet().stream()
                    .filter(thread -> thread.getKey().startsWith(prefix))
                    .mapToLong(Map.Entry::getValue)
                    .sum();
        }

        public long total() {
            return bytes.values().stream().mapToLong(count -> count).sum();
        }
    }

    private final JMXConnector connector;

    @SuppressWarnings("BanJNDI") // The address is that of our own child's agent.
    public Heap(Child child) throws IOException {
        try {
            VirtualMachine jvm = VirtualMachine.attach(Long.toString(child.pid()));
            try {
                connector = JMXConnectorFactory.connect(new JMXServiceURL(jvm.startLocalManagementAgent()));
            } finally {
                jvm.detach();
            }
        } catch (AttachNotSupportedException e) {
            throw new IOException("cannot attach to the relay: " + e.getMessage(), e);
        }
    }

    public Reading read() throws IOException {
        MBeanServerConnection server = connector.getMBeanServerConnection();
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(server, ThreadMXBean.class);
        long[] ids = threads.getAllThreadIds();
        ThreadInfo[] infos = threads.getThreadInfo(ids);
        long[] allocated = threads.getThreadAllocatedBytes(ids);
        Map<String, Long> bytes = new TreeMap<>();
        for (int i = 0; i < ids.length; i++) {
            if (infos[i] != null && !AGENT.matcher(infos[i].getThreadName()).matches()) {
                bytes.put(infos[i].getThreadName() + " #" + ids[i], allocated[i]);
            }
        }
        long collections = ManagementFactory.getPlatformMXBeans(server, GarbageCollectorMXBean.class).stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
        return new Reading(bytes, collections);
    }

    @Override
    public void close() throws IOException {
        connector.close();
    }
}
