# Three million US flights, summed up by the state that they left from.
# The data is in the package vega-datasets, which `npm install` brings.
name: flights

params:
  out: out

sources:
  flights:
    path: ../../node_modules/vega-datasets/data/flights-3m.parquet
  airports:
    path: ../../node_modules/vega-datasets/data/airports.csv

transforms:
  by_state:
    from: flights
    steps:
      - join: { other: airports, on: origin = iata }
      - groupBy: state
      - agg: { flights: count(*), delay: sum(delay) }
      - orderBy: [flights desc, state]

sinks:
  parquet:
    from: by_state
    path: ${params.out}/by-state
    format: parquet
    mode: overwrite
  json:
    from: by_state
    path: ${params.out}/by-state.json
    singleFile: true
    mode: overwrite
