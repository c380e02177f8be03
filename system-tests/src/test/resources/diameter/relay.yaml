node: {network: alpha}
numbering: {country-code: "61", trunk-prefix: "0"}
networks:
  alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: ["6140", "6141"]}
  bravo: {routing-number: "1402", mcc: "001", mnc: "02", ranges: ["6142", "6143"]}
  charlie: {routing-number: "D03", mcc: "001", mnc: "03", ranges: ["6144", "61419"]}
diameter:
  identity: srf.alpha.example
  realm: alpha.example
  listen: 127.0.0.1:3868
  # TLS
  timers: {reconnect: 300ms}
  peers:
    - identity: smsc.alpha.example
    - {identity: dra.agent.example, connect: "192.0.2.1:3870"}
  routes:
    - {realms: "*", via: dra.agent.example}
mnpf:
  listen: 127.0.0.1:8780
  # TLS
