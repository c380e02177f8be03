package mnpsrf.bench.ip;

import java.io.IOException;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import mnpsrf.bench.load.Country;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Workspace;

/** What is asked about a ported number, what the right reply holds, and who the rival is. Messages are Latin-1 text. */
public enum IpJob implements Job {
    ENUM("knot") {
        @Override
        String request(int id, String msisdn) {
            StringBuilder query = new StringBuilder(64)
                    .append((char) (id >>> 8))
                    .append((char) (id & 0xFF))
                    .append("\1\0\0\1\0\0\0\0\0\0");
            for (int i = msisdn.length() - 1; i >= 0; i--) {
                query.append('\1').append(msisdn.charAt(i));
            }
            return query.append("\4e164\4arpa\0\0\43\0\1").toString();
        }

        @Override
        int id(String reply) {
            return reply.charAt(0) << 8 | reply.charAt(1);
        }

        @Override
        String expected(Subscriber subscriber, boolean ofRival) {
            return "!^.*$!tel:" + ported(subscriber) + "!";
        }

        @Override
        public Child startRival(Workspace workspace, Numbers numbers, int port) throws IOException {
            Path directory = Files.createTempDirectory(workspace.directory(), "knot");
            try (Writer zone = Files.newBufferedWriter(directory.resolve("e164.arpa.zone"))) {
                zone.write("$TTL 60\n@ SOA localhost. hostmaster.localhost. 1 3600 600 86400 60\n@ NS localhost.\n");
                Subscriber subscriber = new Subscriber();
                for (int i = 0; i < numbers.count(); i++) {
                    numbers.get(i, true, subscriber);
                    String name = String.join(
                            ".",
                            new StringBuilder(subscriber.msisdn())
                                    .reverse()
                                    .toString()
                                    .split("", 11));
                    zone.write(
                            name + " NAPTR 100 10 \"u\" \"E2U+pstn:tel\" \"" + expected(subscriber, true) + "\" .\n");
                }
            }
            Path config = Files.writeString(directory.resolve("knot.conf"), """
                    server:
                      listen: 127.0.0.1@%d
                      rundir: "%2$s"
                      udp-workers: 1
                      tcp-workers: 1
                      background-workers: 1
                    database:
                      storage: "%2$s"
                    control:
                      listen: knot.sock
                    zone:
                      - domain: e164.arpa
                        storage: "%2$s"
                        journal-content: none
                        zonefile-sync: -1
                    """.formatted(port, directory));
            return workspace.start("Knot DNS", new ProcessBuilder(program(), "-c", config.toString()));
        }

        @Override
        String program() throws IOException {
            return Job.installed("knotd", "knot");
        }
    },
    SIP("kamailio") {
        private static final String SDP = """
                v=0
                o=- 1 1 IN IP4 192.0.2.1
                s=-
                c=IN IP4 192.0.2.1
                t=0 0
                m=audio 49170 RTP/AVP 8 0 101
                a=rtpmap:8 PCMA/8000
                a=rtpmap:0 PCMU/8000
                a=rtpmap:101 telephone-event/8000
                a=ptime:20
                a=sendrecv
                """.replace("\n", "\r\n");

        @Override
        String request(int id, String msisdn) {
            return "INVITE sip:+" + msisdn + "@srf.example;user=phone SIP/2.0\r\n"
                    + "Via: SIP/2.0/UDP 127.0.0.1:5062;rport;branch=z9hG4bK" + id + "\r\n"
                    + "Max-Forwards: 69\r\nFrom: <sip:+61200000101@sbc.example;user=phone>;tag=7f3a91\r\n"
                    + "To: <sip:+" + msisdn + "@srf.example;user=phone>\r\n"
                    + "Call-ID: " + id
                    + "@sbc.example\r\nCSeq: 1 INVITE\r\nContact: <sip:+61200000101@192.0.2.1:5062>\r\n"
                    + "P-Asserted-Identity: <sip:+61200000101@sbc.example;user=phone>\r\nSupported: 100rel, timer\r\n"
                    + "Allow: INVITE, ACK, CANCEL, BYE, OPTIONS, PRACK, UPDATE\r\nContent-Type: application/sdp\r\n"
                    + "Content-Length: " + SDP.length() + "\r\n\r\n" + SDP;
        }

        @Override
        int id(String reply) {
            int start = reply.indexOf("Call-ID: ") + "Call-ID: ".length();
            return Integer.parseInt(reply, start, reply.indexOf('@', start), 10);
        }

        /** Kamailio looks nothing up. */
        @Override
        String expected(Subscriber subscriber, boolean ofRival) {
            return "Contact: <sip:" + (ofRival ? "+61400000000;npdi;rn=+611402" : ported(subscriber))
                    + "@srf.example;user=phone>";
        }

        @Override
        public Child startRival(Workspace workspace, Numbers numbers, int port) throws IOException {
            Path directory = Files.createTempDirectory(workspace.directory(), "kamailio");
            Path config = Files.writeString(
                    directory.resolve("kamailio.cfg"), """
                    debug=0
                    children=1
                    disable_tcp=yes
                    auto_aliases=no
                    server_signature=no
                    listen=udp:127.0.0.1:%d
                    loadmodule "sl.so"
                    loadmodule "textops.so"
                    request_route {
                        append_to_reply("%s\\r\\n");
                        sl_send_reply("302", "Moved Temporarily");
                    }
                    """.formatted(port, expected(new Subscriber(), true)));
            return workspace.start(
                    "Kamailio",
                    new ProcessBuilder(program(), "-DD", "-E", "-f", config.toString(), "-Y", directory.toString()));
        }

        @Override
        String program() throws IOException {
            return Job.installed("kamailio", "kamailio");
        }
    };

    private final String rival;

    IpJob(String rival) {
        this.rival = rival;
    }

    /** The id has 16 bits. */
    abstract String request(int id, String msisdn);

    abstract int id(String reply);

    abstract String expected(Subscriber subscriber, boolean ofRival);

    /** The rival's. It throws if that is not installed. */
    abstract String program() throws IOException;

    @Override
    public String rival() {
        return rival;
    }

    @Override
    public String block(int port) {
        return "{listen: '127.0.0.1:" + port + "'}";
    }

    @Override
    public void requireRival() throws IOException {
        program();
    }

    @Override
    public WindowSender sender(Numbers numbers, InetSocketAddress server, boolean isRival) throws IOException {
        return new UdpSender(this, numbers, server, (each, request) -> expected(each, isRival));
    }

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static String ported(Subscriber subscriber) {
        return "+" + subscriber.msisdn() + ";npdi;rn=+" + Country.CODE
                + subscriber.serving().routingNumber();
    }
}
