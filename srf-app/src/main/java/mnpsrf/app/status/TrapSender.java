package mnpsrf.app.status;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import mnpsrf.config.snmp.SnmpConfig;
import mnpsrf.portability.status.Alarm;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.snmp4j.CommunityTarget;
import org.snmp4j.DirectUserTarget;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.Snmp;
import org.snmp4j.Target;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.AuthHMAC192SHA256;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.AuthenticationProtocol;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.smi.Gauge32;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;
import org.snmp4j.transport.DefaultUdpTransportMapping;

/** Sends the notifications of MNP-SRF-MIB to each manager. It reads nothing from the network. For one thread at a time. */
final class TrapSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TrapSender.class);

    static final int RAISED = 1;
    static final int CLEARED = 2;
    static final int HEARTBEAT = 3;
    static final int STARTED = 4;

    private static final int MAX_SUMMARY = 255;

    /** A manager takes version 3 only if the count of boots never falls. The seconds since this day need no file. */
    private static final Instant BOOTS_FROM = Instant.parse("2026-01-01T00:00:00Z");

    private final SnmpConfig config;
    private final Snmp snmp;
    private final List<Target<UdpAddress>> managers = new ArrayList<>();
    private final Set<UdpAddress> failing = new HashSet<>();

    TrapSender(SnmpConfig config) throws IOException {
        this.config = config;
        var dispatcher = new MessageDispatcherImpl();
        dispatcher.addMessageProcessingModel(new MPv2c());
        var protocols = new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.none);
        protocols.addAuthenticationProtocol(new AuthSHA());
        protocols.addAuthenticationProtocol(new AuthHMAC192SHA256());
        protocols.addPrivacyProtocol(new PrivAES128());
        if (config.engineId() != null) {
            var version3 = new MPv3(new USM(protocols, engine(), (int)
                    Math.max(1, Duration.between(BOOTS_FROM, Instant.now()).toSeconds())));
            // The library makes its first id from the boots, and for such a count that may be negative.
            version3.setCurrentMsgID(1);
            dispatcher.addMessageProcessingModel(version3);
        }
        config.traps().forEach(manager -> managers.add(target(manager, protocols)));
        snmp = new Snmp(
                dispatcher, new DefaultUdpTransportMapping(new UdpAddress(new InetSocketAddress(0).getAddress(), 0)));
    }

    private OctetString engine() {
        return new OctetString(HexFormat.of().parseHex(Objects.requireNonNull(config.engineId())));
    }

    private Target<UdpAddress> target(SnmpConfig.Manager manager, SecurityProtocols protocols) {
        var address = new UdpAddress(manager.to().getAddress(), manager.to().getPort());
        if (manager.user() == null) {
            var target = new CommunityTarget<>(address, text(manager.community()));
            target.setVersion(SnmpConstants.version2c);
            return target;
        }
        AuthenticationProtocol hash = manager.hash() == SnmpConfig.Hash.SHA ? new AuthSHA() : new AuthHMAC192SHA256();
        byte[] engine = engine().getValue();
        return new DirectUserTarget<>(
                address,
                text(manager.user()),
                engine,
                hash,
                new OctetString(protocols.passwordToKey(hash.getID(), text(manager.authenticationKey()), engine)),
                new PrivAES128(),
                new OctetString(
                        protocols.passwordToKey(PrivAES128.ID, hash.getID(), text(manager.privacyKey()), engine)));
    }

    private static OctetString text(String text) {
        return new OctetString(text.getBytes(StandardCharsets.UTF_8));
    }

    SnmpConfig config() {
        return config;
    }

    void send(int notification, long id, Alarm alarm) {
        int severity = switch (alarm.severity()) {
            case CRITICAL -> 3;
            case MAJOR -> 4;
            case MINOR -> 5;
            case WARNING -> 6;
        };
        send(
                notification,
                List.of(
                        object(1, new Gauge32(id)),
                        object(2, text(alarm.kind())),
                        object(3, new Integer32(severity)),
                        object(
                                4,
                                text(alarm.summary()
                                        .substring(
                                                0,
                                                Math.min(
                                                        MAX_SUMMARY,
                                                        alarm.summary().length()))))));
    }

    void send(int notification, int openAlarms) {
        send(notification, List.of(object(5, new Gauge32(openAlarms))));
    }

    private VariableBinding object(int number, Variable value) {
        return new VariableBinding(new OID(config.root() + ".1." + number + ".0"), value);
    }

    private void send(int notification, List<VariableBinding> objects) {
        for (Target<UdpAddress> manager : managers) {
            PDU trap = manager.getVersion() == SnmpConstants.version3 ? new ScopedPDU() : new PDU();
            trap.setType(PDU.TRAP);
            trap.add(new VariableBinding(
                    SnmpConstants.sysUpTime,
                    new TimeTicks((ManagementFactory.getRuntimeMXBean().getUptime() / 10) & 0xFFFF_FFFFL)));
            trap.add(new VariableBinding(SnmpConstants.snmpTrapOID, new OID(config.root() + ".0." + notification)));
            trap.addAll(objects);
            try {
                snmp.send(trap, manager);
                failing.remove(manager.getAddress());
            } catch (IOException e) {
                if (failing.add(manager.getAddress())) {
                    LOG.warn("snmp: cannot send to {}: {}", manager.getAddress(), e.getMessage());
                }
            }
        }
    }

    @Override
    public void close() {
        try {
            snmp.close();
        } catch (IOException e) {
            // It is closed all the same.
        }
    }
}
