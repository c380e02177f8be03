package mnpsrf.tools.codecs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mnpsrf.sigtran.tcap.TcapMessage;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.mobicents.protocols.asn.Tag;
import org.mobicents.protocols.ss7.tcap.asn.TcapFactory;
import org.mobicents.protocols.ss7.tcap.asn.comp.Component;
import org.mobicents.protocols.ss7.tcap.asn.comp.ErrorCode;
import org.mobicents.protocols.ss7.tcap.asn.comp.PAbortCauseType;
import org.mobicents.protocols.ss7.tcap.asn.comp.Parameter;
import org.mobicents.protocols.ss7.tcap.asn.comp.ReturnError;
import org.mobicents.protocols.ss7.tcap.asn.comp.ReturnResultLast;
import org.mobicents.protocols.ss7.tcap.asn.comp.TCAbortMessage;
import org.mobicents.protocols.ss7.tcap.asn.comp.TCContinueMessage;
import org.mobicents.protocols.ss7.tcap.asn.comp.TCEndMessage;

/** We read jSS7's TCAP. {@link MapReplyCodecTest} has the other direction. */
class TcapCodecTest {
    @Provide
    Arbitrary<AnyDialogue> dialogues() {
        return AnyDialogue.all();
    }

    /** With tags of one octet and of two, and lengths of one, two and three. */
    @Provide
    Arbitrary<Parameter> parameters() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 127),
                        Arbitraries.integers().between(0, 600))
                .as((tag, length) -> AnyDialogue.parameter(Tag.CLASS_CONTEXT_SPECIFIC, true, tag, new byte[length]));
    }

    @Property(seed = "1", tries = 300)
    void aBegin(
            @ForAll("dialogues") AnyDialogue dialogue,
            @ForAll @IntRange(min = 1, max = 127) int context,
            @ForAll @IntRange(min = 1, max = 4) int version,
            @ForAll @IntRange(max = 300) int operation,
            @ForAll("parameters") Parameter argument)
            throws Exception {
        TcapMessage read = dialogue.begin(context, version, operation, argument);
        assertThat(read.type()).isEqualTo(TcapMessage.BEGIN);
        assertThat(Views.bytes(read.otid)).isEqualTo(dialogue.transactionId());
        assertThat(read.context).hasToString(version == 1 ? "" : "0400000100%02x%02x".formatted(context, version));
        assertComponent(read, TcapMessage.INVOKE, dialogue, operation, argument);
    }

    @Property(seed = "2", tries = 200)
    void aContinueWithTwoComponents(
            @ForAll("dialogues") AnyDialogue ours,
            @ForAll("dialogues") AnyDialogue peers,
            @ForAll @IntRange(max = 300) int operation,
            @ForAll("parameters") Parameter parameter)
            throws Exception {
        ReturnResultLast result = TcapFactory.createComponentReturnResultLast();
        result.setInvokeId((long) ours.invokeId());
        result.setOperationCode(AnyDialogue.code(operation));
        result.setParameter(parameter);
        TCContinueMessage message = TcapFactory.createTCContinueMessage();
        message.setOriginatingTransactionId(peers.transactionId());
        message.setDestinationTransactionId(ours.transactionId());
        message.setComponent(new Component[] {result, peers.invoke(operation + 1, null)});

        TcapMessage read = AnyDialogue.weRead(message);
        assertThat(read.type()).isEqualTo(TcapMessage.CONTINUE);
        assertThat(Views.bytes(read.otid)).isEqualTo(peers.transactionId());
        assertThat(Views.bytes(read.dtid)).isEqualTo(ours.transactionId());
        assertComponent(read, TcapMessage.RETURN_RESULT, ours, operation, parameter);
    }

    @Property(seed = "3", tries = 200)
    void anEndWithAnError(
            @ForAll("dialogues") AnyDialogue dialogue,
            @ForAll @IntRange(max = 300) int errorCode,
            @ForAll("parameters") Parameter parameter)
            throws Exception {
        ErrorCode code = TcapFactory.createErrorCode();
        code.setLocalErrorCode((long) errorCode);
        ReturnError error = TcapFactory.createComponentReturnError();
        error.setInvokeId((long) dialogue.invokeId());
        error.setErrorCode(code);
        error.setParameter(parameter);
        TCEndMessage message = TcapFactory.createTCEndMessage();
        message.setDestinationTransactionId(dialogue.transactionId());
        message.setComponent(new Component[] {error});

        TcapMessage read = AnyDialogue.weRead(message);
        assertThat(read.type()).isEqualTo(TcapMessage.END);
        assertThat(Views.bytes(read.dtid)).isEqualTo(dialogue.transactionId());
        assertComponent(read, TcapMessage.RETURN_ERROR, dialogue, errorCode, parameter);
    }

    @Property(seed = "4", tries = 50)
    void anAbort(@ForAll("dialogues") AnyDialogue dialogue, @ForAll PAbortCauseType cause) throws Exception {
        TCAbortMessage message = TcapFactory.createTCAbortMessage();
        message.setDestinationTransactionId(dialogue.transactionId());
        message.setPAbortCause(cause);

        TcapMessage read = AnyDialogue.weRead(message);
        assertThat(read.type()).isEqualTo(TcapMessage.ABORT);
        assertThat(Views.bytes(read.dtid)).isEqualTo(dialogue.transactionId());
        assertThat(read.component()).isEqualTo(TcapMessage.NONE);
    }

    private static void assertComponent(TcapMessage read, int kind, AnyDialogue dialogue, int code, Parameter parameter)
            throws Exception {
        assertThat(List.of(read.component(), read.invokeId(), read.code()))
                .containsExactly(kind, dialogue.invokeId(), code);
        assertThat(Views.bytes(read.parameter)).isEqualTo(AnyDialogue.bytes(parameter));
    }
}
