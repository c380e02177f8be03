package mnpsrf.tools.codecs;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.DataWriter;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.mobicents.protocols.ss7.m3ua.impl.message.M3UAMessageImpl;
import org.mobicents.protocols.ss7.m3ua.impl.message.MessageFactoryImpl;
import org.mobicents.protocols.ss7.m3ua.impl.parameter.ParameterFactoryImpl;
import org.mobicents.protocols.ss7.m3ua.message.MessageClass;
import org.mobicents.protocols.ss7.m3ua.message.MessageType;
import org.mobicents.protocols.ss7.m3ua.message.transfer.PayloadData;
import org.mobicents.protocols.ss7.m3ua.parameter.NetworkAppearance;
import org.mobicents.protocols.ss7.m3ua.parameter.ProtocolData;
import org.mobicents.protocols.ss7.m3ua.parameter.RoutingContext;

/** Our DATA against jSS7's. */
class M3uaCodecTest {
    private final MessageFactoryImpl messages = new MessageFactoryImpl();
    private final ParameterFactoryImpl parameters = new ParameterFactoryImpl();

    @Provide
    Arbitrary<RoutingLabel> labels() {
        Arbitrary<Integer> pointCodes = Arbitraries.integers().between(0, RoutingLabel.MAX_POINT_CODE);
        Arbitrary<Integer> twoBits = Arbitraries.integers().between(0, 3);
        return Combinators.combine(
                        pointCodes,
                        pointCodes,
                        twoBits,
                        twoBits,
                        Arbitraries.integers().between(0, 255))
                .as((opc, dpc, indicator, priority, sls) -> {
                    RoutingLabel label = new RoutingLabel();
                    label.opc = opc;
                    label.dpc = dpc;
                    label.networkIndicator = indicator;
                    label.priority = priority;
                    label.sls = sls;
                    return label;
                });
    }

    @Provide
    Arbitrary<Long> absentOr32Bits() {
        return Arbitraries.oneOf(
                Arbitraries.just(M3uaMessage.ABSENT), Arbitraries.longs().between(0, 0xFFFF_FFFFL));
    }

    @Property(seed = "1", tries = 300)
    void weReadWhatJss7Writes(
            @ForAll("labels") RoutingLabel label,
            @ForAll("absentOr32Bits") long appearance,
            @ForAll("absentOr32Bits") long context,
            @ForAll boolean correlated,
            @ForAll @Size(min = 1, max = 300) byte[] payload) {
        var theirs = (PayloadData) messages.createMessage(MessageClass.TRANSFER_MESSAGES, MessageType.PAYLOAD);
        theirs.setData(parameters.createProtocolData(
                label.opc, label.dpc, label.service, label.networkIndicator, label.priority, label.sls, payload));
        if (appearance != M3uaMessage.ABSENT) {
            theirs.setNetworkAppearance(parameters.createNetworkAppearance(appearance));
        }
        if (context != M3uaMessage.ABSENT) {
            theirs.setRoutingContext(parameters.createRoutingContext(new long[] {context}));
        }
        if (correlated) {
            theirs.setCorrelationId(parameters.createCorrelationId(9));
        }
        ByteBuf buffer = Unpooled.buffer();
        ((M3UAMessageImpl) theirs).encode(buffer);
        byte[] bytes = ByteBufUtil.getBytes(buffer);

        M3uaMessage ours = new M3uaMessage();
        RoutingLabel read = new RoutingLabel();
        Octets view = new Octets();
        assertThat(ours.decode(bytes, 0, bytes.length)).isNull();
        assertThat(ours.protocolData(read, view)).isNull();
        assertThat(ours.type()).isEqualTo(M3uaType.DATA);
        assertThat(ours.integer(M3uaTag.NETWORK_APPEARANCE)).isEqualTo(appearance);
        assertThat(ours.integer(M3uaTag.ROUTING_CONTEXT)).isEqualTo(context);
        assertThat(read).usingRecursiveComparison().isEqualTo(label);
        assertThat(Views.bytes(view)).isEqualTo(payload);
    }

    @Property(seed = "2", tries = 300)
    void jss7ReadsWhatWeWrite(
            @ForAll("labels") RoutingLabel label,
            @ForAll("absentOr32Bits") long appearance,
            @ForAll("absentOr32Bits") long context,
            @ForAll @Size(min = 1, max = 255) byte[] data) {
        Unitdata sccp = new Unitdata();
        sccp.called.wrap(Octets.of(new byte[] {0x42, 6}));
        sccp.calling.wrap(sccp.called);
        sccp.data.wrap(Octets.of(data));
        byte[] bytes = new byte[DataWriter.MAX_OVERHEAD + sccp.encodedLength()];
        int length = DataWriter.write(bytes, 0, appearance, context, label, sccp);
        assertThat(length % 4).isZero();

        var theirs = (PayloadData) messages.createMessage(Unpooled.wrappedBuffer(bytes, 0, length));
        ProtocolData read = theirs.getData();
        assertThat(List.of(read.getOpc(), read.getDpc(), read.getSI(), read.getNI(), read.getMP(), read.getSLS()))
                .containsExactly(label.opc, label.dpc, 3, label.networkIndicator, label.priority, label.sls);
        assertThat(read.getData()).isEqualTo(Views.bytes(sccp));
        NetworkAppearance itsAppearance = theirs.getNetworkAppearance();
        RoutingContext itsContext = theirs.getRoutingContext();
        // jSS7 reads these 32 bits with a sign.
        assertThat(itsAppearance == null ? M3uaMessage.ABSENT : itsAppearance.getNetApp() & 0xFFFF_FFFFL)
                .isEqualTo(appearance);
        assertThat(itsContext == null ? M3uaMessage.ABSENT : itsContext.getRoutingContexts()[0] & 0xFFFF_FFFFL)
                .isEqualTo(context);
    }
}
