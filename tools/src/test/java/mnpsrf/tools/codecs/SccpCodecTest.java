package mnpsrf.tools.codecs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mobicents.protocols.ss7.sccp.SccpProtocolVersion.ITU;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.SccpType;
import mnpsrf.sigtran.sccp.Segmenter;
import mnpsrf.sigtran.sccp.Unitdata;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.log4j.Logger;
import org.mobicents.protocols.ss7.sccp.LongMessageRuleType;
import org.mobicents.protocols.ss7.sccp.impl.SccpStackImpl;
import org.mobicents.protocols.ss7.sccp.impl.message.EncodingResultData;
import org.mobicents.protocols.ss7.sccp.impl.message.MessageFactoryImpl;
import org.mobicents.protocols.ss7.sccp.impl.message.SccpDataNoticeTemplateMessageImpl;
import org.mobicents.protocols.ss7.sccp.impl.message.SccpMessageImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.HopCounterImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.ImportanceImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.ParameterFactoryImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.ReturnCauseImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.SccpAddressImpl;
import org.mobicents.protocols.ss7.sccp.message.SccpDataMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpNoticeMessage;
import org.mobicents.protocols.ss7.sccp.parameter.ReturnCauseValue;
import org.mobicents.protocols.ss7.sccp.parameter.Segmentation;

/** Our addresses, connectionless messages and segments against jSS7's. */
class SccpCodecTest {
    /** Never started: the codecs only read their settings from it. */
    private static final SccpStackImpl STACK = new SccpStackImpl("codec") {
        @Override
        public boolean isRemoveSpc() {
            return false;
        }
    };

    private static final MessageFactoryImpl MESSAGES = new MessageFactoryImpl(STACK);

    /** An importance of -1 is absent. */
    record Message(
            SccpType type,
            int classOrCause,
            int hops,
            int importance,
            AnyAddress called,
            AnyAddress calling,
            int length) {
        byte[] data() {
            byte[] bytes = new byte[length];
            new Random(length).nextBytes(bytes);
            return bytes;
        }

        Unitdata ours() {
            Unitdata message = new Unitdata();
            message.type = type;
            message.classOrCause = classOrCause;
            message.hopCounter = hops;
            message.called.wrap(Octets.of(Views.bytes(called.ours())));
            message.calling.wrap(Octets.of(Views.bytes(calling.ours())));
            message.data.wrap(Octets.of(data()));
            if (importance >= 0) {
                message.optional.wrap(Octets.of(new byte[] {0x12, 1, (byte) importance}));
            }
            return message;
        }

        EncodingResultData theirs() throws Exception {
            var counter = new HopCounterImpl(hops);
            var stated = importance < 0 ? null : new ImportanceImpl((byte) importance);
            boolean returned = classOrCause >= 0x80;
            SccpMessage message;
            if (type.isService()) {
                var cause = new ReturnCauseImpl(ReturnCauseValue.getInstance(classOrCause));
                int original = type.isLong() ? 0x13 : type.isExtended() ? 0x11 : 0x09;
                message = MESSAGES.createNoticeMessage(
                        original, cause, called.theirs(), calling.theirs(), data(), counter, stated);
            } else if (classOrCause % 2 == 0) {
                message = MESSAGES.createDataMessageClass0(
                        called.theirs(), calling.theirs(), data(), 8, returned, counter, stated);
            } else {
                message = MESSAGES.createDataMessageClass1(
                        called.theirs(), calling.theirs(), data(), 0, 8, returned, counter, stated);
            }
            LongMessageRuleType rule = type.isLong()
                    ? LongMessageRuleType.LUDT_ENABLED
                    : type.isExtended() ? LongMessageRuleType.XUDT_ENABLED : LongMessageRuleType.LONG_MESSAGE_FORBBIDEN;
            int limit = type.isLong() ? Unitdata.MAX_LENGTH : Unitdata.NARROWBAND_LENGTH;
            return ((SccpMessageImpl) message).encode(STACK, rule, limit, Logger.getLogger(Message.class), false, ITU);
        }
    }

    @Provide
    Arbitrary<AnyAddress> addresses() {
        return AnyAddress.all();
    }

    @Provide
    Arbitrary<Message> messages() {
        return Arbitraries.of(SccpType.class).flatMap(type -> messagesOf(type, 1, type.isLong() ? 2500 : 190));
    }

    @Provide
    Arbitrary<Message> longXudts() {
        return messagesOf(SccpType.XUDT, 270, 2500);
    }

    private static Arbitrary<Message> messagesOf(SccpType type, int minLength, int maxLength) {
        return Combinators.combine(
                        Arbitraries.just(type),
                        type.isService() ? Arbitraries.integers().between(0, 14) : Arbitraries.of(0, 1, 0x80, 0x81),
                        type.isExtended() ? Arbitraries.integers().between(1, 15) : Arbitraries.just(15),
                        Arbitraries.integers().between(-1, type.isExtended() ? 7 : -1),
                        AnyAddress.all(),
                        AnyAddress.all(),
                        Arbitraries.integers().between(minLength, maxLength))
                .as(Message::new);
    }

    @Property(seed = "1", tries = 500)
    void eachReadsTheOthersAddress(@ForAll("addresses") AnyAddress address) throws Exception {
        address.assertSameAs(Octets.of(address.theirs().encode(false, ITU)));
        var read = new SccpAddressImpl();
        read.decode(Views.bytes(address.ours()), new ParameterFactoryImpl(), ITU);
        address.assertSameAs(read);
    }

    @Property(seed = "2", tries = 300)
    void weReadWhatJss7Writes(@ForAll("messages") Message message) throws Exception {
        Unitdata read = weRead(message.theirs().getSolidData(), message);
        assertThat(read.classOrCause).isEqualTo(message.classOrCause);
        assertThat(read.isSegment()).isFalse();
        assertThat(Views.bytes(read.data)).isEqualTo(message.data());
    }

    @Property(seed = "3", tries = 300)
    void jss7ReadsWhatWeWrite(@ForAll("messages") Message message) throws Exception {
        var read = jss7Reads(message.ours(), message);
        assertThat(read.getData()).isEqualTo(message.data());
        assertThat(
                        read instanceof SccpDataMessage data
                                ? data.getProtocolClass().getProtocolClass()
                                        | (data.getReturnMessageOnError() ? 0x80 : 0)
                                : ((SccpNoticeMessage) read)
                                        .getReturnCause()
                                        .getValue()
                                        .getValue())
                .isEqualTo(message.classOrCause);
    }

    @Property(seed = "4", tries = 100)
    void weReadJss7sSegments(@ForAll("longXudts") Message message) throws Exception {
        List<byte[]> segments = message.theirs().getSegementedData();
        var data = new ByteArrayOutputStream();
        for (int i = 0; i < segments.size(); i++) {
            Unitdata read = weRead(segments.get(i), message);
            assertThat(read.isFirstSegment()).isEqualTo(i == 0);
            assertThat(read.remainingSegments()).isEqualTo(segments.size() - 1 - i);
            data.writeBytes(Views.bytes(read.data));
        }
        assertThat(data.toByteArray()).isEqualTo(message.data());
    }

    @Property(seed = "5", tries = 100)
    void jss7ReadsOurSegments(@ForAll("longXudts") Message message) throws Exception {
        Segmenter segmenter = new Segmenter();
        int count = segmenter.split(message.ours(), Unitdata.NARROWBAND_LENGTH, 0x123456);
        var data = new ByteArrayOutputStream();
        for (int i = 0; i < count; i++) {
            var read = jss7Reads(segmenter.segment(i), message);
            Segmentation segmentation = read.getSegmentation();
            assertThat(segmentation.isFirstSegIndication()).isEqualTo(i == 0);
            assertThat(segmentation.isClass1Selected()).isEqualTo(message.classOrCause % 2 == 1);
            assertThat((int) segmentation.getRemainingSegments()).isEqualTo(count - 1 - i);
            assertThat(segmentation.getSegmentationLocalRef()).isEqualTo(0x123456);
            data.writeBytes(read.getData());
        }
        assertThat(data.toByteArray()).isEqualTo(message.data());
    }

    private static Unitdata weRead(byte[] bytes, Message message) {
        Unitdata read = new Unitdata();
        assertThat(read.decode(bytes, 0, bytes.length)).isEqualTo(Unitdata.Reading.OK);
        assertThat(read.type).isEqualTo(message.type);
        assertThat(read.hopCounter).isEqualTo(message.hops);
        assertThat(read.importance()).isEqualTo(message.importance);
        message.called.assertSameAs(read.called);
        message.calling.assertSameAs(read.calling);
        return read;
    }

    private static SccpDataNoticeTemplateMessageImpl jss7Reads(Unitdata ours, Message message) throws Exception {
        var in = new ByteArrayInputStream(Views.bytes(ours));
        var read = (SccpDataNoticeTemplateMessageImpl) MESSAGES.createMessage(in.read(), 1, 2, 0, in, ITU, 0);
        assertThat(read.getHopCounter() != null).isEqualTo(message.type.isExtended());
        assertThat(read.getHopCounter() == null ? 15 : read.getHopCounter().getValue())
                .isEqualTo(message.hops);
        assertThat(read.getImportance() == null ? -1 : read.getImportance().getValue())
                .isEqualTo(message.importance);
        message.called.assertSameAs(read.getCalledPartyAddress());
        message.calling.assertSameAs(read.getCallingPartyAddress());
        return read;
    }
}
