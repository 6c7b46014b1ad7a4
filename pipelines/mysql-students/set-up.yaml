# Creates the table with its first two students. A table that exists is left alone.
name: mysql-students-set-up

params:
  table: millrace_example_student

sources:
  enrolled:
    path: data/enrolled.txt
    format: csv
    sep: ' '
    header: false
    schema: id int not null, name string, gender string, age int

sinks:
  students:
    from: enrolled
    url: ${env.MYSQL_URL}
    dbtable: ${params.table}
    mode: ignore
