node: {network: alpha}
numbering: {country-code: "61", lengths: [11]}
networks:
  alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: ["6140", "6141"]}
  bravo: {routing-number: "1402", mcc: "001", mnc: "02", ranges: ["6142", "6143"], domain: 127.0.0.2}
  charlie: {routing-number: "D03", mcc: "001", mnc: "03", ranges: ["6144"]}
enum: {listen: "0.0.0.0:53", profile: pstn-sip}
sip:
  listen: 127.0.0.1:5060
  profile: onward
  profiles:
    onward: {ported: "sip:+{msisdn};npdi;rn=+{cc}{rn}@{domain};user=phone", not-ported: "sip:+{msisdn};npdi@{domain}"}
