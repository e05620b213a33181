// DuckDB's own CSV-to-Parquet, with its default settings: node duckdb-copy.js FROM TO
import { DuckDBInstance, quotedString } from '@duckdb/node-api';

const [from, to] = process.argv.slice(2).map(quotedString);
DuckDBInstance.create()
  .then((instance) => instance.connect())
  .then((connection) => connection.run(`COPY (FROM read_csv(${from})) TO ${to} (FORMAT parquet)`));
