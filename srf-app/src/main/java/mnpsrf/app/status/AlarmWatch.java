package mnpsrf.app.status;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.config.snmp.SnmpConfig;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.status.Alarm;
import mnpsrf.portability.status.AlarmKind;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices alarms rise and clear, and tells the log and the SNMP managers. Any thread may call. */
public final class AlarmWatch implements Routes.Group, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmWatch.class);

    /** A lasting condition logs itself. */
    private static final Set<String> OF_TRAFFIC =
            Stream.of(AlarmKind.values()).map(AlarmKind::label).collect(Collectors.toSet());

    /** By their ids. */
    private final Map<Long, Alarm> open = new TreeMap<>();

    private long lastId;
    private long lastHeartbeat;
    private @Nullable TrapSender traps;
    private boolean closed;

    @Override
    public void addTo(Routes routes) {
        routes.post("/v1/alarms/resend", request -> {
            Requests.allowParameters(request);
            request.json(Map.of("sent", resend()));
        });
    }

    /** Takes the alarms as they are now. The time is in nanoseconds. */
    public synchronized void update(List<Alarm> alarms, SnmpConfig config, long now) throws IOException {
        if (closed) {
            return;
        }
        follow(config, now);
        Map<Long, Alarm> gone = new TreeMap<>(open);
        List<Alarm> fresh = new ArrayList<>(alarms);
        // A summary may change while its alarm lasts, and two of a kind may rise in one millisecond.
        keep(gone, fresh, Alarm::summary);
        keep(gone, fresh, Alarm::first);
        gone.forEach((id, alarm) -> {
            open.remove(id);
            tell(TrapSender.CLEARED, id, alarm);
        });
        for (Alarm alarm : fresh) {
            open.put(++lastId, alarm);
            tell(TrapSender.RAISED, lastId, alarm);
        }
        if (traps != null && now - lastHeartbeat >= config.heartbeat().toNanos()) {
            lastHeartbeat = now;
            traps.send(TrapSender.HEARTBEAT, open.size());
        }
    }

    /** Takes out of both the alarms that are the same by their kind and one more thing. */
    private void keep(Map<Long, Alarm> gone, List<Alarm> fresh, Function<Alarm, String> mark) {
        Map<List<String>, ArrayDeque<Long>> known = new HashMap<>();
        gone.forEach((id, alarm) -> known.computeIfAbsent(
                        List.of(alarm.kind(), mark.apply(alarm)), first -> new ArrayDeque<>())
                .add(id));
        for (Iterator<Alarm> each = fresh.iterator(); each.hasNext(); ) {
            Alarm alarm = each.next();
            Long id = known.getOrDefault(List.of(alarm.kind(), mark.apply(alarm)), new ArrayDeque<>())
                    .poll();
            if (id != null) {
                gone.remove(id);
                open.put(id, alarm);
                each.remove();
            }
        }
    }

    private void tell(int notification, long id, Alarm alarm) {
        if (OF_TRAFFIC.contains(alarm.kind()) && notification == TrapSender.RAISED) {
            LOG.warn("alarm {}: {}", alarm.kind(), alarm.summary());
        } else if (OF_TRAFFIC.contains(alarm.kind())) {
            LOG.info("alarm {} cleared", alarm.kind());
        }
        if (traps != null) {
            traps.send(notification, id, alarm);
        }
    }

    /** After a reload, new managers learn of the open alarms. */
    private void follow(SnmpConfig config, long now) throws IOException {
        if (traps != null && !traps.config().equals(config)) {
            traps.close();
            traps = null;
        }
        if (traps == null && !config.traps().isEmpty()) {
            traps = new TrapSender(config);
            lastHeartbeat = now;
            resend();
        }
    }

    private synchronized int resend() {
        TrapSender sender = traps;
        if (sender == null) {
            throw Refusal.conflict("the configuration has no snmp.traps");
        }
        sender.send(TrapSender.STARTED, open.size());
        open.forEach((id, alarm) -> sender.send(TrapSender.RAISED, id, alarm));
        return open.size();
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (traps != null) {
            traps.close();
        }
    }
}
