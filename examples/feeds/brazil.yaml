# A report whose headings repeat, so columns go by position. Import with --delta.
delta: true
separator: ";"
encoding: ISO-8859-1
header: true
country-prefix: "61"
columns:
  number: 3
  party-id: 4                     # the recipient; 6 is the donor
  effective: 8
  action: 10
actions:
  set: [Ativo]
  ignore: [Cancelado]
time-format: dd/MM/yyyy HH:mm:ss
time-zone: Australia/Sydney
