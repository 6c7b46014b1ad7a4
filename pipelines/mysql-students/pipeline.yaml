# Reads the table that set-up.yaml creates, and appends the applicants that it lacks.
# Sinks commit when the run ends, so the new rows are read back by read-back.yaml.
name: mysql-students

params:
  table: millrace_example_student

sources:
  students:
    url: ${env.MYSQL_URL}
    dbtable: ${params.table}
  applicants:
    path: data/applicants.txt
    format: csv
    sep: ' '
    header: false
    schema: id int not null, name string, gender string, age int

transforms:
  newcomers:
    from: applicants
    steps:
      - join: { other: students, on: id, how: anti }

sinks:
  enrolment:
    from: newcomers
    url: ${env.MYSQL_URL}
    dbtable: ${params.table}
    mode: append
