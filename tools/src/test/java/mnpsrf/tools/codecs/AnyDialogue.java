package mnpsrf.tools.codecs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.TcapMessage;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.mobicents.protocols.asn.AsnOutputStream;
import org.mobicents.protocols.ss7.tcap.asn.DialogPortion;
import org.mobicents.protocols.ss7.tcap.asn.DialogRequestAPDU;
import org.mobicents.protocols.ss7.tcap.asn.Encodable;
import org.mobicents.protocols.ss7.tcap.asn.TcapFactory;
import org.mobicents.protocols.ss7.tcap.asn.comp.Component;
import org.mobicents.protocols.ss7.tcap.asn.comp.Invoke;
import org.mobicents.protocols.ss7.tcap.asn.comp.OperationCode;
import org.mobicents.protocols.ss7.tcap.asn.comp.Parameter;
import org.mobicents.protocols.ss7.tcap.asn.comp.TCBeginMessage;

/** What varies in a TCAP message around its operation. jSS7 writes the message. */
record AnyDialogue(String transactionIdInHex, int invokeId, boolean linked, boolean protocolVersion) {
    static Arbitrary<AnyDialogue> all() {
        return Combinators.combine(
                        Arbitraries.bytes()
                                .array(byte[].class)
                                .ofMinSize(1)
                                .ofMaxSize(4)
                                .map(HexFormat.of()::formatHex),
                        Arbitraries.integers().between(-128, 127),
                        Arbitraries.of(true, false),
                        Arbitraries.of(true, false))
                .as(AnyDialogue::new);
    }

    byte[] transactionId() {
        return HexFormat.of().parseHex(transactionIdInHex);
    }

    /** Version 1 has no dialogue portion. */
    TcapMessage begin(int context, int version, int operation, Parameter argument) throws Exception {
        TCBeginMessage begin = TcapFactory.createTCBeginMessage();
        begin.setOriginatingTransactionId(transactionId());
        begin.setComponent(new Component[] {invoke(operation, argument)});
        if (version > 1) {
            DialogRequestAPDU request = TcapFactory.createDialogAPDURequest();
            request.setDoNotSendProtocolVersion(!protocolVersion);
            request.setApplicationContextName(TcapFactory.createApplicationContextName(arcs(context, version)));
            DialogPortion portion = TcapFactory.createDialogPortion();
            portion.setUnidirectional(false);
            portion.setDialogAPDU(request);
            begin.setDialogPortion(portion);
        }
        return weRead(begin);
    }

    static long[] arcs(int context, int version) {
        return new long[] {0, 4, 0, 0, 1, 0, context, version};
    }

    Invoke invoke(int operation, Parameter argument) {
        Invoke invoke = TcapFactory.createComponentInvoke();
        invoke.setInvokeId((long) invokeId);
        if (linked) {
            invoke.setLinkedId(7L);
        }
        invoke.setOperationCode(code(operation));
        invoke.setParameter(argument);
        return invoke;
    }

    static OperationCode code(int operation) {
        OperationCode code = TcapFactory.createOperationCode();
        code.setLocalOperationCode((long) operation);
        return code;
    }

    static Parameter parameter(int tagClass, boolean primitive, int tag, byte[] contents) {
        Parameter parameter = TcapFactory.createParameter();
        parameter.setTagClass(tagClass);
        parameter.setPrimitive(primitive);
        parameter.setTag(tag);
        parameter.setData(contents);
        return parameter;
    }

    static byte[] bytes(Encodable theirs) throws Exception {
        var out = new AsnOutputStream();
        theirs.encode(out);
        return out.toByteArray();
    }

    static TcapMessage weRead(Encodable theirs) throws Exception {
        TcapMessage ours = new TcapMessage();
        assertThat(ours.decode(Octets.of(bytes(theirs)))).isTrue();
        return ours;
    }
}
