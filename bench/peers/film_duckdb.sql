-- Benchmark peer: the cases of film-grid.toml to Snappy Parquet, as one DuckDB COPY.
-- Each term is computed on the smallest relation that holds its inputs, so only case_id and eta are computed for
-- every row. The columns named id are each row's share of case_id.

-- Rows carry their case_id, so threads need not wait on each other to keep them in order.
SET preserve_insertion_order = false;

COPY (
    WITH
    q_axis AS (
        SELECT i * 250000 AS id, 5 + 35 * (i / 79) AS q, 45.5 * pow(q, -0.39) AS l0, 10.6 * ln(q) AS l2_term
        FROM range(80) AS points(i)
    ),
    re_axis AS (
        SELECT i * 5000 AS id, 1e5 * pow(10, i / 49) AS re,
            6.8 * pow(re, -0.17) AS l1_term, 195 * pow(re, -0.09) AS l2_term
        FROM range(50) AS points(i)
    ),
    swirl_axis AS (
        SELECT i * 100 AS id, 0.15 * (i / 49) AS swirl, 1 + 87 * swirl * swirl AS gain
        FROM range(50) AS points(i)
    ),
    lip_axis AS (
        SELECT i * 20 AS id, 2 * (i / 4) AS lip, least(lip, 2) / 2 AS share
        FROM range(5) AS points(i)
    ),
    x_axis AS MATERIALIZED (
        SELECT i AS id, 100 * (i / 19) AS x
        FROM range(20) AS points(i)
    ),
    -- 4,000 rows: the lengths without swirl or lip.
    flows AS MATERIALIZED (
        SELECT q_axis.id + re_axis.id AS id, q, re,
            l0 AS bare_l0, l1_term * q AS bare_l1, re_axis.l2_term - q_axis.l2_term AS bare_l2,
            q > 0 AND re > 0 AS valid,
            q BETWEEN 5 AND 40 AND re BETWEEN 1e5 AND 1e6 AS in_range
        FROM q_axis CROSS JOIN re_axis
    ),
    -- 250 rows: what swirl and lip multiply each length by.
    slots AS MATERIALIZED (
        SELECT swirl_axis.id + lip_axis.id AS id, swirl, lip,
            gain * (1 - 0.2 * share) AS g0, gain * (1 - 0.125 * share) AS g1, gain * (1 - 0.125 * share) AS g2,
            swirl >= 0 AND lip >= 0 AS valid,
            swirl <= 0.15 AND lip <= 2 AS in_range
        FROM swirl_axis CROSS JOIN lip_axis
    ),
    lengths AS (
        SELECT flows.id + slots.id AS id, q, re, swirl, lip, bare_l0 * g0 AS l0, bare_l1 * g1 AS l1, bare_l2 * g2 AS l2,
            CASE
                WHEN NOT (flows.valid AND slots.valid) THEN 2
                WHEN l2 <= l0 THEN 3
                WHEN flows.in_range AND slots.in_range THEN 0
                ELSE 1
            END AS status
        FROM flows CROSS JOIN slots
    ),
    -- 1,000,000 rows: lengths, nulls and status. The x axis is valid throughout and has no range, so it changes none.
    designs AS MATERIALIZED (
        SELECT id, q, re, swirl, lip, status,
            CASE WHEN status <> 2 AND l0 > 0 THEN l0 END AS l0_over_b,
            CASE WHEN status <> 2 AND l1 > 0 THEN l1 END AS l1_over_d,
            CASE WHEN status <> 2 AND l2 > 0 THEN l2 END AS l2_over_b,
            CASE WHEN status <= 1 THEN -ln(2) / (l2 - l0) END AS decay
        FROM lengths
    )
    SELECT
        designs.id + x_axis.id AS case_id,
        q AS film_q_ratio,
        re AS film_re,
        swirl AS film_swirl,
        lip AS film_lip_ratio,
        x AS film_x_over_b,
        l0_over_b AS film_l0_over_b,
        l1_over_d AS film_l1_over_d,
        l2_over_b AS film_l2_over_b,
        exp(greatest(x - l0_over_b, 0) * decay) AS film_eta,
        status AS film_status
    FROM designs CROSS JOIN x_axis
) TO 'film.parquet' (FORMAT parquet, COMPRESSION snappy);
