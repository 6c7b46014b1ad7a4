sources:
  orders: { url: '${env.DATABASE_URL}', dbtable: orders }
sinks:
  file: { from: orders, path: ../data/dump.parquet, singleFile: true, mode: overwrite }
