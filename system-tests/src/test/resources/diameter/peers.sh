#!/bin/bash
# The relay among other people's programs, in network and process namespaces of their own. The first argument is the
# checkout. Each step leaves a file for the test to judge. Whatever is started here ends with this script.
set -eux
srf=$1/srf
ip link set lo up
# freeDiameter does not count a loopback address as its own.
ip address add 192.0.2.1/32 dev lo
wait_for() { for _ in $(seq 600); do if "$@"; then return; fi; sleep 0.1; done; return 1; } 2> /dev/null
logged() { (($(grep -c "$2" "$1") >= $3)); }
curl() { command curl -s --noproxy '*' --max-time 20 "$@"; }

certify() {
    openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj "/CN=$1" -addext "subjectAltName=DNS:$1,IP:127.0.0.1" \
        -addext basicConstraints=CA:false -keyout "$1.key" -out "$1.pem" "${@:2}" 2> /dev/null
}
openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=authority -keyout ca.key -out ca.pem 2> /dev/null
for name in srf.alpha.example dra.agent.example smsc.alpha.example; do certify $name -CA ca.pem -CAkey ca.key; done
certify stranger.example

start_agent() {
    stdbuf -oL freeDiameterd -c freediameter.conf >> agent.log &
    agent=$!
    escript s6c.escript hss 3870 &>> hss.log &
    hss=$!
    wait_for logged agent.log "> 'STATE_OPEN'.*hss.bravo.example" "$1"
    wait_for logged relay.log 'peer dra.agent.example: open' "$1"
}
printf 'ALLOW_IPSEC hss.bravo.example\nALLOW_IPSEC srf.alpha.example\n' > peers.conf
dumpcap -q -i lo -f 'port 3868 or port 3870 or port 8780' -w peers.pcapng &
capture=$!
"$srf" npdb import --config relay.yaml "$1/examples/ported.csv"
wait_for test -s peers.pcapng
"$srf" run --no-warm-up --config relay.yaml &> relay.log &
relay=$!
start_agent 1
wait_for curl -f http://127.0.0.1:8080/healthz
escript s6c.escript smsc 3868 61401000001 61441000009 > first.out
kill -9 $agent $hss
wait $agent || true
escript s6c.escript smsc 3868 61401000001 > without-agent.out
start_agent 2
escript s6c.escript smsc 3868 61421000009 > restarted.out

url=127.0.0.1:8780/nmnpf-npstatus/v1/msisdn-
h2load -n 2000 -c 4 -m 50 http://${url}61401000001 > h2load.out
for number in 61401000001 447700900123; do
    curl --http2-prior-knowledge -w ' %{http_version} %{http_code} %{content_type}\n' http://$url$number
done > curl.out
wait_for grep -qa GPSI_NOT_FOUND peers.pcapng
kill $capture

tls='tls: {certificate: srf.alpha.example.pem, key: srf.alpha.example.key, authorities: ca.pem}'
sed -i "s/# TLS/$tls/; s/:3870/:5658/" relay.yaml
"$srf" reload --config relay.yaml
wait_for logged agent.log "> 'STATE_OPEN'.*srf.alpha.example" 3
query() { "$srf" query s6c 0401000001 --config relay.yaml --certificate "$1.pem" --key "$1.key" 2>&1 || true; }
query smsc.alpha.example > tls.out
query dra.agent.example > tls-other-name.out
for name in smsc.alpha.example stranger.example; do
    curl --cacert ca.pem --cert $name.pem --key $name.key -w ' %{http_code}\n' https://${url}61421000001 || true
done > curl-tls.out
curl --cacert ca.pem -w ' %{http_code}\n' https://${url}61421000001 >> curl-tls.out || true
kill $relay
wait $relay || true
