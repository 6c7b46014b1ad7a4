# Lines of text become typed rows, go through SQL, and are written in three formats.
name: people

params:
  oldest: 19 # millrace run pipeline.yaml -p oldest=29

sources:
  people:
    path: data/people.txt
    format: csv
    sep: ', '
    header: false
    schema: name string not null, age int

transforms:
  young:
    sql: |
      SELECT name, age
      FROM people
      WHERE age BETWEEN 13 AND :oldest
      ORDER BY age
  labels:
    from: young
    steps:
      - selectExpr: "concat('Name: ', name)"

sinks:
  json: { from: young, path: out/young.json, singleFile: true, mode: overwrite }
  text: { from: labels, path: out/young.txt, singleFile: true, mode: overwrite }
  parquet: { from: people, path: out/people, format: parquet, mode: overwrite }
