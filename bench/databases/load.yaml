sources:
  orders: { path: '${env.ORDERS}', schema: '${env.ORDERS_SCHEMA}' }
sinks:
  table: { from: orders, url: '${env.DATABASE_URL}', dbtable: orders, mode: append }
