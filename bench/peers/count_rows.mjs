// Prints how many rows of a run Polars finds an effectiveness in. Usage: node count_rows.mjs 'DIR/cases/*.parquet'
import pl from "nodejs-polars";

console.log(pl.scanParquet(process.argv[2]).select(pl.col("film_eta").gtEq(0).sum()).collectSync().row(0)[0]);
