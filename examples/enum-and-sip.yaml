# The example network with ENUM and SIP alone: no links, routes, point codes or HLRs.
# The blocks enum and sip can also be added to a relay.yaml that has those. See docs/enum-and-sip.md.

node:
  network: alpha

numbering:
  country-code: "61"
  trunk-prefix: "0"
  lengths: [11]                   # so that a number's first digits are not taken for a number

networks:
  alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: ["6140", "6141"]}
  bravo: {routing-number: "1402", mcc: "001", mnc: "02", ranges: ["6142", "6143"]}
  charlie: {routing-number: "D03", mcc: "001", mnc: "03", ranges: ["6144", "61419"], domain: sip.charlie.example}

enum:
  listen: 127.0.0.1:5300          # UDP and TCP
  zones: [e164.arpa, e164enum.net]
  clients:
    - name: local
      addresses: [127.0.0.1]      # gets the default profile, pstn-tel
    - name: ims
      addresses: [127.0.0.2]
      profile: volte
  profiles:
    volte:                        # our subscribers stay in the IMS, and other calls break out
      own: {service: E2U+sip, uri: "sip:+{msisdn}@{domain}"}
      ported: {service: E2U+pstn:tel, uri: "tel:+{msisdn};npdi;rn=+{cc}{rn}"}
      not-ported: {service: E2U+pstn:tel, uri: "tel:+{msisdn};npdi"}

sip:
  listen: 127.0.0.1:5060          # UDP and TCP
  clients:
    - name: local
      addresses: [127.0.0.1]      # gets the default profile, npdi
    - name: old-gateway
      addresses: [127.0.0.2]
      profile: rn-prefix

admin:
  listen: 127.0.0.1:8080
