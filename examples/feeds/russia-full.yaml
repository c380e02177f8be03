# A snapshot of national numbers, with the count of rows on the first row. It may come zipped.
country-prefix: "61"
columns:
  number: Number
  network: OwnerId
  mnc: MNC                        # must agree with OwnerId
  effective: PortDate
  row-count: RowCount
networks:
  alpha: {codes: [mALPHA]}
  bravo: {codes: [mBRAVO]}
  charlie: {codes: [mCHARLIE]}
