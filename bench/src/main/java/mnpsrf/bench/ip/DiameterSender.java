package mnpsrf.bench.ip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mnpsrf.bench.load.Carrier;
import mnpsrf.bench.load.Country;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import mnpsrf.tools.sim.DiameterNode;
import mnpsrf.tools.sim.DiameterPacket;
import mnpsrf.tools.sim.DiameterPacket.Avp;

/** Both ends of a Diameter proxy, on one thread. The HSS checks each request's realm, and the SMSC each answer's result. */
final class DiameterSender extends WindowSender {
    private static final int IDS = 1 << 16;
    private static final int HOP_BY_HOP = 12;
    private static final int END_TO_END = 16;

    /** Where the six octets of an 11-digit number start, from the request's end. */
    private static final int NUMBER = 8;

    private static final byte[] SUCCESS =
            Avp.of(DiameterPacket.RESULT_CODE, 2001).encoded().getBytes(ISO_8859_1);

    private final Numbers numbers;
    private final InetSocketAddress server;
    private final byte[] request;
    private final byte[] answer;
    private final byte[][] realms;
    private final Subscriber subscriber = new Subscriber();

    /** By the end-to-end id of an open request. */
    private final byte[] carriers = new byte[IDS];

    private final List<Line> lines = new ArrayList<>();
    private int opened;
    private int sequence;

    DiameterSender(Numbers numbers, InetSocketAddress server, boolean isRival) {
        this.numbers = numbers;
        this.server = server;
        DiameterPacket srr = DiameterJob.SMSC
                .s6c(DiameterPacket.SRR, DiameterJob.HSS.realm())
                .with(Avp.of3gpp(3300, "\26\4\0\0\20\366"), Avp.msisdn("0".repeat(11)));
        request = srr.encode();
        answer = DiameterJob.HSS
                .answer(srr, 2001)
                .with(Avp.of(277, 1), Avp.of(1, "001020000000001"))
                .encode();
        realms = Stream.of(Carrier.values())
                .map(each -> isRival
                        ? DiameterJob.HSS.realm()
                        : "epc.mnc0" + each.mnc() + ".mcc" + Country.MCC + ".3gppnetwork.org")
                .map(realm -> realm.getBytes(ISO_8859_1))
                .toArray(byte[][]::new);
    }

    @Override
    boolean isAnswered() throws IOException {
        try {
            for (DiameterNode node : List.of(DiameterJob.SMSC, DiameterJob.HSS).subList(lines.size(), 2)) {
                lines.add(new Line(server));
                lines.get(lines.size() - 1).out.put(node.cer().encode());
            }
        } catch (ConnectException e) {
            return false;
        }
        receive();
        return opened == 2 && answersOne();
    }

    @Override
    void send(int count) throws IOException {
        ByteBuffer out = lines.get(0).out;
        for (int i = 0; i < count; i++) {
            numbers.pickPorted(sequence, subscriber);
            carriers[sequence & (IDS - 1)] = (byte) subscriber.serving().ordinal();
            int start = out.position();
            out.put(request).putInt(start + HOP_BY_HOP, sequence).putInt(start + END_TO_END, sequence++);
            String digits = subscriber.msisdn();
            for (int at = 0; at < digits.length(); at += 2) {
                int high = at + 1 < digits.length() ? digits.charAt(at + 1) - '0' : 0xF;
                out.put(out.position() - NUMBER + at / 2, (byte) (high << 4 | (digits.charAt(at) - '0')));
            }
        }
        lines.get(0).flush();
    }

    @Override
    int receive() throws IOException {
        return serve(lines.get(1), DiameterJob.HSS) + serve(lines.get(0), DiameterJob.SMSC);
    }

    private int serve(Line line, DiameterNode node) throws IOException {
        line.read();
        ByteBuffer in = line.in;
        int answers = 0;
        while (in.remaining() >= Integer.BYTES && in.remaining() >= (in.getInt(in.position()) & 0xFF_FFFF)) {
            int start = in.position();
            int end = start + (in.getInt(start) & 0xFF_FFFF);
            int command = in.getInt(start + 4) & 0xFF_FFFF;
            boolean isRequest = in.get(start + 4) < 0;
            if (!line.holds(
                            !isRequest ? SUCCESS : realms[carriers[in.getInt(start + END_TO_END) & (IDS - 1)]],
                            start,
                            end)
                    && command != DiameterPacket.DWR) {
                throw new IOException("a message is wrong: " + line.text(start, end));
            } else if (command == DiameterPacket.DWR) {
                line.out.put(node.answer(DiameterPacket.decode(line.copy(start, end)), 2001)
                        .encode());
            } else if (isRequest) {
                line.out
                        .put(answer)
                        .putLong(line.out.position() - answer.length + HOP_BY_HOP, in.getLong(start + HOP_BY_HOP));
            } else if (command == DiameterPacket.CER) {
                opened++;
            } else {
                answers++;
            }
            in.position(end);
        }
        line.flush();
        return answers;
    }

    @Override
    public void close() throws IOException {
        for (Line line : lines) {
            line.close();
        }
    }
}
