package mnpsrf.ss7.fuzz;

import static mnpsrf.ss7.fuzz.Decoders.check;
import static mnpsrf.ss7.relay.Messages.bcd;
import static mnpsrf.ss7.relay.Messages.ber;
import static mnpsrf.ss7.relay.Messages.bytes;
import static mnpsrf.ss7.relay.Messages.data;
import static mnpsrf.ss7.relay.Messages.filling;
import static mnpsrf.ss7.relay.Messages.hex;
import static mnpsrf.ss7.relay.Messages.inContext;
import static mnpsrf.ss7.relay.Messages.isup;
import static mnpsrf.ss7.relay.Messages.msisdn;
import static mnpsrf.ss7.relay.Messages.shortest;
import static mnpsrf.ss7.relay.Messages.submit;
import static mnpsrf.ss7.relay.Messages.title;
import static mnpsrf.ss7.relay.Messages.tpAddress;
import static mnpsrf.ss7.relay.Messages.udt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.map.Tpdu;
import mnpsrf.sigtran.tcap.BerEditor;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.ss7.explain.Dialled;
import mnpsrf.ss7.explain.SmsText;

/** The targets for the BER editor and for the readers of short messages. */
final class Edits {

    private Edits() {}

    static List<String> messages() {
        String to = tpAddress("91", "61401000001");
        return List.of(
                inContext("04000001003201", 0, "800101", isup(4, "61401000001"), shortest("8f", filling(52))),
                inContext("0400000115033d", 60, "800101", msisdn("81", "61401000001")),
                inContext("04000001001503", 46, submit("61401000009", to, 140)),
                inContext("", 46, "8400 8500", ber("04", "0207000109", to, "01aa")),
                inContext("04000001001903", 44, "8000 8400", ber("04", "04", to, "0000 62101100000000 02aabb")),
                "6580 480101 490102 6c80 a1820011 020101 02012e 3080 8400 8500 040101 0000 0000 0000".replace(" ", ""),
                "0107" + to + "000001aa");
    }

    /** The first octet picks a primitive value, the second is the new value's length, and the rest is the message. */
    static void editor(byte[] input) {
        if (input.length < 2) {
            return;
        }
        Octets message = Octets.of(Arrays.copyOfRange(input, 2, input.length));
        Octets replacement = Octets.of(bytes(filling(1 + (input[1] & 0xFF))));
        byte[] out = new byte[message.length() + replacement.length() + BerEditor.MAX_GROWTH];
        if (!message.isEmpty()) {
            // Any run at all, which it may refuse.
            new BerEditor()
                    .replace(
                            message,
                            new Octets().wrap(message.array(), (input[0] & 0xFF) % message.length(), 1),
                            replacement,
                            out);
        }
        List<Octets> values = new ArrayList<>();
        List<String> before = outline(message, 0, values);
        if (values.isEmpty()) {
            return;
        }
        int chosen = (input[0] & 0xFF) % values.size();
        int length = new BerEditor().replace(message, values.get(chosen), replacement, out);
        check(length > 0, "a primitive value can be replaced");
        List<Octets> newValues = new ArrayList<>();
        check(
                outline(Octets.of(Arrays.copyOf(out, length)), 0, newValues).equals(before)
                        || before.contains("malformed"),
                "the tags and their nesting stay");
        values.set(chosen, replacement);
        check(
                before.contains("malformed") || newValues.toString().equals(values.toString()),
                "that value changes, and no other");
    }

    /** The tags in order, and the primitive values that are not empty. */
    private static List<String> outline(Octets elements, int depth, List<Octets> values) {
        List<String> tags = new ArrayList<>();
        BerReader reader = new BerReader().wrap(elements);
        while (depth < BerEditor.MAX_DEPTH && reader.next()) {
            tags.add(depth + " " + reader.tag());
            if ((reader.element(new Octets()).at(0) & 0x20) != 0) {
                tags.addAll(outline(reader.value(new Octets()), depth + 1, values));
            } else if (reader.length() > 0) {
                values.add(reader.value(new Octets()));
            }
        }
        if (reader.malformed()) {
            tags.add("malformed");
        }
        return tags;
    }

    /** The input is read as a bare TPDU, and as TCAP that may hold one. */
    static void tpdu(byte[] input) {
        Octets bare = Octets.of(input);
        check(
                Tpdu.textOffset(bare, true) <= input.length && Tpdu.textOffset(bare, false) <= input.length,
                "the text starts inside the message");
        DialledNumber destination = new DialledNumber();
        if (Tpdu.readDestination(bare, destination)) {
            check(
                    Decoders.alone(destination.field).length() <= 12 && destination.digits.length() <= Tpdu.MAX_DIGITS,
                    "an address has at most 20 digits");
        }
        Dialled.in(bare).ifPresent(Edits::writeAndReadBack);
        if (input.length <= 0xFF) {
            byte[] m3ua = data(101, 102, 2, bytes(udt(title(8, "61400000160"), hex(input))));
            byte[] blanked = m3ua.clone();
            SmsText.blank(blanked);
            check(
                    IntStream.range(0, m3ua.length)
                            .allMatch(
                                    i -> blanked[i] == m3ua[i] || (blanked[i] == 0 && i >= m3ua.length - input.length)),
                    "blanking only zeroes user data");
        }
    }

    private static void writeAndReadBack(DialledNumber number) {
        check(number.digits.length() <= 2 * Decoders.alone(number.field).length(), "a number fits its field");
        if (number.isTelephoneNumber() && number.digits.length() > 0) {
            byte[] out = new byte[Digits.CAPACITY];
            int length = number.encode(Digits.of("D0361401000002"), 2, out);
            check(
                    length >= 8 && length <= 10 && hex(out).contains(bcd("d0361401000002", 'f')),
                    "the new number is written whole");
        }
    }
}
