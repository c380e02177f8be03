#!/bin/bash
# Two calls to a ported number, in network, mount and process namespaces of their own: Kamailio's enum module asks only
# the system's resolver. The first argument is the checkout. Whatever is started here ends with this script.
set -eux
PATH=$PATH:/usr/sbin
ip link set lo up
echo "nameserver 127.0.0.53" > resolv.conf
mount --bind resolv.conf /etc/resolv.conf
wait_for() { for _ in $(seq 600); do if "$@"; then return; fi; sleep 0.1; done; return 1; } 2> /dev/null
listens() { ss -Hlun "src $1" | grep -q .; }
captured() { tshark -r calls.pcapng -Y 'dns.flags.rcode == 3' | grep -q .; }

"$1/srf" npdb import --config relay.yaml "$1/examples/ported.csv"
"$1/srf" run --no-warm-up --config relay.yaml &
kamailio -DD -E -f kamailio.cfg -Y . &
sipp -sf bravo.xml -i 127.0.0.2 -p 5060 -mp 6000 -m 2 -nostdin -trace_logs -log_file bravo.log > bravo.out &
bravo=$!
dumpcap -q -i lo -f 'port 53 or port 5060' -w calls.pcapng &
wait_for test -s calls.pcapng
wait_for listens 127.0.0.2:5060
wait_for listens 127.0.0.3:5060
wait_for curl -sf --noproxy '*' http://127.0.0.1:8080/healthz

call() { sipp -sf "$1" -s +61401000001 -i 127.0.0.4 -p 5060 -mp 7000 -m 1 -nostdin -timeout 20s -timeout_error "$2" > "$1.out"; }
call through-proxy.xml 127.0.0.3:5060
call redirected.xml 127.0.0.1:5060
wait $bravo
kdig @127.0.0.53 +tcp NAPTR 7.e164.arpa
wait_for captured
