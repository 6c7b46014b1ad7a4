# Copies the table to a file, once pipeline.yaml has committed.
name: mysql-students-read-back

params:
  table: millrace_example_student
  out: out

sources:
  students:
    url: ${env.MYSQL_URL}
    dbtable: ${params.table}

transforms:
  by_id:
    sql: SELECT * FROM students ORDER BY id

sinks:
  csv:
    from: by_id
    path: ${params.out}/students.csv
    singleFile: true
    mode: overwrite
