// Benchmark peer: the cases of film-grid.toml to Snappy Parquet, by Polars lazy cross joins.
//
//     npm install --no-package-lock
//     POLARS_MAX_THREADS=2 node film_polars.mjs OUT.parquet
//
// Prints the seconds from building the query to the file being closed.
// Each term is computed on the smallest frame that holds its inputs, which leaves case_id and eta for every row.

import pl from "nodejs-polars";

const { col, lit, when } = pl;
const [OK, EXTRAPOLATED, INVALID_INPUT, NO_SOLUTION] = [0, 1, 2, 3].map((code) => lit(code).cast(pl.Int32));
const LIP_LOSS = { l0: 0.2, l1: 0.125, l2: 0.125 };
const CROSS = { how: "cross" };

const linear = (from, to, share) => from + (to - from) * share;
const logarithmic = (from, to, share) => from * (to / from) ** share;
const within = (name, low, high) => col(name).gtEq(low).and(col(name).ltEq(high));
const keepWhen = (condition, value) => when(condition).then(value).otherwise(lit(null));

/** An axis with exact ends. Its column `<name>_id` is each point's share of case_id. */
function axis(name, from, to, count, stride, scale = linear) {
  const indices = [...Array(count).keys()];
  return pl.DataFrame([
    pl.Series(name, indices.map((i) => (i === count - 1 ? to : scale(from, to, i / (count - 1)))), pl.Float64),
    pl.Series(`${name}_id`, indices.map((i) => i * stride), pl.Float64).cast(pl.Int64),
  ]).lazy();
}

function filmGrid() {
  const zones = Object.keys(LIP_LOSS);
  const q = axis("q", 5, 40, 80, 250_000).withColumns(
    col("q").pow(-0.39).mul(45.5).alias("bare_l0"),
    col("q").log().mul(10.6).alias("l2_of_q"),
  );
  const re = axis("re", 1e5, 1e6, 50, 5_000, logarithmic).withColumns(
    col("re").pow(-0.17).mul(6.8).alias("l1_of_re"),
    col("re").pow(-0.09).mul(195).alias("l2_of_re"),
  );
  const swirl = axis("swirl", 0, 0.15, 50, 100).withColumns(col("swirl").pow(2).mul(87).add(1).alias("gain"));
  const lip = axis("lip", 0, 2, 5, 20).withColumns(
    ...zones.map((zone) => col("lip").clip(0, 2).mul(-LIP_LOSS[zone] / 2).add(1).alias(`kept_${zone}`)),
  );
  const x = axis("x", 0, 100, 20, 1);

  // 4,000 rows: the lengths without swirl or lip.
  const flows = q.join(re, CROSS).select(
    "q", "re", "bare_l0",
    col("l1_of_re").mul(col("q")).alias("bare_l1"),
    col("l2_of_re").sub(col("l2_of_q")).alias("bare_l2"),
    col("q_id").add(col("re_id")).alias("flow_id"),
    col("q").gt(0).and(col("re").gt(0)).alias("flow_valid"),
    within("q", 5, 40).and(within("re", 1e5, 1e6)).alias("flow_in_range"),
  );

  // 250 rows: what swirl and lip multiply each length by.
  const slots = swirl.join(lip, CROSS).select(
    "swirl", "lip",
    ...zones.map((zone) => col("gain").mul(col(`kept_${zone}`)).alias(`g_${zone}`)),
    col("swirl_id").add(col("lip_id")).alias("slot_id"),
    col("swirl").gtEq(0).and(col("lip").gtEq(0)).alias("slot_valid"),
    col("swirl").ltEq(0.15).and(col("lip").ltEq(2)).alias("slot_in_range"),
  );

  // 1,000,000 rows: lengths, nulls and status. The x axis is valid throughout and has no range, so it changes none.
  const valid = col("flow_valid").and(col("slot_valid"));
  const solved = col("l2").gt(col("l0"));
  const designs = flows.join(slots, CROSS)
    .withColumns(...zones.map((zone) => col(`bare_${zone}`).mul(col(`g_${zone}`)).alias(zone)))
    .select(
      "q", "re", "swirl", "lip",
      ...zones.map((zone) => keepWhen(valid.and(col(zone).gt(0)), col(zone)).alias(zone)),
      keepWhen(valid.and(solved), lit(-Math.LN2).div(col("l2").sub(col("l0")))).alias("decay"),
      col("flow_id").add(col("slot_id")).alias("design_id"),
      when(valid.not()).then(INVALID_INPUT)
        .when(solved.not()).then(NO_SOLUTION)
        .when(col("flow_in_range").and(col("slot_in_range"))).then(OK)
        .otherwise(EXTRAPOLATED).alias("status"),
    );

  return designs.join(x, CROSS).select(
    col("design_id").add(col("x_id")).alias("case_id"),
    col("q").alias("film_q_ratio"),
    col("re").alias("film_re"),
    col("swirl").alias("film_swirl"),
    col("lip").alias("film_lip_ratio"),
    col("x").alias("film_x_over_b"),
    col("l0").alias("film_l0_over_b"),
    col("l1").alias("film_l1_over_d"),
    col("l2").alias("film_l2_over_b"),
    col("x").sub(col("l0")).clip(0, Number.MAX_VALUE).mul(col("decay")).exp().alias("film_eta"),
    col("status").alias("film_status"),
  );
}

if (process.argv.length !== 3) {
  console.error("usage: node film_polars.mjs OUT.parquet");
  process.exit(2);
}
const start = performance.now();
filmGrid().sinkParquet(process.argv[2], { compression: "snappy" }).collectSync({ engine: "streaming" });
console.log(((performance.now() - start) / 1000).toFixed(6));
