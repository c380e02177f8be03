# Blocks, an action column and local times of 14 digits. Import with --delta.
country-prefix: "61"
columns:
  action: action
  number: numberFrom
  last: numberTo
  network: rida
  effective: actionDate
actions:
  set: [Port]
  delete: [Delete]
time-format: yyyyMMddHHmmss
time-zone: Australia/Sydney
networks:
  alpha: {codes: ["101"]}
  bravo: {codes: ["102"]}
  charlie: {codes: ["103"]}
