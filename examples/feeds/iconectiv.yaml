# No header, the country code in a column of its own, and blocks as prefixes. Import with --delta.
# For a full file, which has only A and U, remove the line "delete".
header: false
prefixes: true                    # needs numbering.lengths
columns:
  action: 1
  country-code: 2
  number: 3
  party-id: 5
  routing-number: 7
  effective: 8
actions:
  set: [A, U]
  delete: [D]
time-zone: UTC
