// DuckDB's own CSV-to-Parquet, with its default settings: node duckdb-copy.cjs FROM TO
const { DuckDBInstance, quotedString } = require('@duckdb/node-api');

const [from, to] = process.argv.slice(2).map(quotedString);
DuckDBInstance.create()
  .then((instance) => instance.connect())
  .then((connection) => connection.run(`COPY (FROM read_csv(${from})) TO ${to} (FORMAT parquet)`));
