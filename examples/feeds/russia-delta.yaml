# Changes with no action column, and not in the order of their times. Import with --delta.
delta: true
country-prefix: "61"
columns:
  number: Number
  network: RecipientId
  mnc: NewMNC
  effective: PortDate
  row-count: RowCount
networks:
  alpha: {codes: [mALPHA]}
  bravo: {codes: [mBRAVO]}
  charlie: {codes: [mCHARLIE]}
