// Reads every column of a run with Polars, checks its number of rows, and prints the seconds that the reading took.
// Usage: node read_polars.mjs 'DIR/cases/*.parquet' ROWS
import pl from "nodejs-polars";

const start = performance.now();
const cases = pl.scanParquet(process.argv[2]).collectSync();
const seconds = (performance.now() - start) / 1000;

const found = cases.select(pl.col("film_eta").gtEq(0).sum()).row(0)[0];
if (Number(found) !== Number(process.argv[3])) {
  throw new Error(`Polars finds ${found} rows with an effectiveness, not ${process.argv[3]}.`);
}
console.log(seconds);
