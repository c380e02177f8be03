package mnpsrf.ss7.warmup;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.MtSmsConfig;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.TitleRule;
import mnpsrf.npdb.Npdb;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.frontend.MadeUpNumbers;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.m3ua.DataWriter;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.SccpType;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.ss7.explain.Question;

/** Made-up traffic that takes the branches which real traffic will. One that it missed would be compiled again under load. */
final class Rehearsal {
    private static final int MESSAGES = 4_096;

    private static final int CONSTRUCTED = 0x20;

    /** The start of an application context, before its name and its version. */
    private static final byte[] MAP_CONTEXT = {6, 7, 4, 0, 0, 1, 0};

    private static final List<Operation> OPERATIONS = List.of(
            Operation.SEND_ROUTING_INFO_FOR_SM,
            Operation.SEND_ROUTING_INFO_FOR_SM,
            Operation.SEND_ROUTING_INFO_FOR_SM,
            Operation.SEND_ROUTING_INFO,
            Operation.SEND_ROUTING_INFO,
            Operation.SEND_ROUTING_INFO,
            Operation.REPORT_SM_DELIVERY_STATUS,
            Operation.ANY_TIME_INTERROGATION,
            Operation.INITIAL_DP);

    private final RelayConfig config;
    private final Random random = new Random(1);
    private final NumberPlan plan;
    private final MadeUpNumbers numbers;
    private final List<String> ownSenders;
    private final List<Operation> operations = new ArrayList<>(OPERATIONS);

    Rehearsal(RelayConfig config, NumberPlan plan, Npdb npdb) {
        this.config = config;
        this.plan = plan;
        numbers = new MadeUpNumbers(plan, npdb, config.node().globalTitle().length(), random);
        if (config.idpRelay() != null) {
            operations.addAll(List.of(Operation.INITIAL_DP, Operation.INITIAL_DP_SMS));
        }
        if (config.moSms() != null) {
            operations.addAll(Collections.nCopies(2, Operation.MO_FORWARD_SM));
        }
        MtSmsConfig mtSms = config.mtSms();
        ownSenders = Stream.concat(
                        config.globalTitles().stream()
                                .filter(rule -> rule.origin() == Origin.OWN)
                                .map(TitleRule::prefix),
                        Stream.concat(
                                config.hlrs().stream().map(HlrConfig::globalTitle),
                                mtSms == null ? Stream.empty() : mtSms.senders().titlePrefixes().stream()))
                .toList();
    }

    /** M3UA DATA messages for a link. */
    List<byte[]> messages(LinkSpec link) {
        return Stream.generate(() -> message(link)).limit(MESSAGES).toList();
    }

    private byte[] message(LinkSpec link) {
        Operation operation = numbers.pick(operations);
        Question.Variant variant = variant(operation);
        boolean served = operation != Operation.INITIAL_DP || variant == Question.Variant.TO_SCP || config.in() != null;
        String number = numbers.subscriber();
        if (random.nextInt(8) == 0
                && operation == Operation.SEND_ROUTING_INFO_FOR_SM
                && !config.globalTitles().isEmpty()) {
            // In transit to a node.
            number = numbers.completed(numbers.pick(config.globalTitles()).prefix(), plan.homeCountry());
        }
        String sender = random.nextInt(8) == 0 || ownSenders.isEmpty()
                ? numbers.inAnyRange()
                : numbers.completed(numbers.pick(ownSenders), plan.homeCountry());
        byte[] sccp = new Question(served ? operation : Operation.SEND_IMSI, variant, number, sender)
                .encode(config, plan.homeCountry());
        Unitdata message = new Unitdata();
        message.decode(sccp, 0, sccp.length);
        message.type = random.nextInt(4) == 0 ? SccpType.XUDT : SccpType.UDT;
        vary(message.data, operation);
        RoutingLabel label = new RoutingLabel();
        label.opc = numbers.pick(numbers.pick(config.routes()).pointCodes());
        label.dpc = link.pointCodes().get(0);
        label.sls = random.nextInt(16);
        byte[] data = new byte[DataWriter.MAX_OVERHEAD + message.encodedLength()];
        long context = link.routingContexts().isEmpty()
                ? M3uaMessage.ABSENT
                : link.routingContexts().get(0);
        return Arrays.copyOf(data, DataWriter.write(data, 0, link.networkAppearance(), context, label, message));
    }

    private Question.Variant variant(Operation operation) {
        return switch (operation) {
            case ANY_TIME_INTERROGATION ->
                random.nextInt(4) == 0 ? Question.Variant.PORTABILITY : Question.Variant.PLAIN;
            case INITIAL_DP ->
                config.idpRelay() != null && random.nextBoolean() ? Question.Variant.TO_SCP : Question.Variant.PLAIN;
            case MO_FORWARD_SM -> random.nextBoolean() ? Question.Variant.OF_SENDER : Question.Variant.PLAIN;
            default -> Question.Variant.PLAIN;
        };
    }

    /** Now and then an older MAP version, or lengths in the indefinite form. */
    private void vary(Octets tcap, Operation operation) {
        int choice = random.nextInt(8);
        if (choice == 0) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            writeIndefinite(tcap.array(), tcap.offset(), tcap.end(), out);
            tcap.wrap(Octets.of(out.toByteArray()));
        } else if (choice == 1
                && (operation == Operation.SEND_ROUTING_INFO || operation == Operation.SEND_ROUTING_INFO_FOR_SM)) {
            for (int at = tcap.offset(); at + MAP_CONTEXT.length + 1 < tcap.end(); at++) {
                if (Arrays.equals(tcap.array(), at, at + MAP_CONTEXT.length, MAP_CONTEXT, 0, MAP_CONTEXT.length)) {
                    tcap.array()[at + MAP_CONTEXT.length + 1] = 2;
                }
            }
        }
    }

    /** A question's tags and lengths are of one octet each. */
    private static void writeIndefinite(byte[] ber, int from, int to, ByteArrayOutputStream out) {
        for (int at = from; at < to; at += 2 + ber[at + 1]) {
            if ((ber[at] & CONSTRUCTED) == 0) {
                out.write(ber, at, 2 + ber[at + 1]);
            } else {
                out.writeBytes(new byte[] {ber[at], (byte) 0x80});
                writeIndefinite(ber, at + 2, at + 2 + ber[at + 1], out);
                out.writeBytes(new byte[2]);
            }
        }
    }
}
