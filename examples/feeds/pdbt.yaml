# The input of Kamailio's pdbt: a snapshot of numbers or prefixes, each with a carrier code.
separator: ";"
header: false
prefixes: true                    # needs numbering.lengths
columns:
  number: 1
  network: 2
networks:
  alpha: {codes: ["001"]}
  bravo: {codes: ["002"]}
  charlie: {codes: ["003"]}
