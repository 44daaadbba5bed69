// Reads a run into a frame, and prints the seconds of the faster of two reads, the frame's shape and the sum of η.
// Usage: node read_frame.mjs 'DIR/cases/*.parquet'
import pl from "nodejs-polars";

function read() {
  const start = performance.now();
  const frame = pl.scanParquet(process.argv[2]).collectSync();
  return { seconds: (performance.now() - start) / 1000, frame };
}

const first = read();
const { seconds, frame } = read();
console.log(Math.min(first.seconds, seconds), frame.height, frame.width, frame.getColumn("film_eta").sum());
