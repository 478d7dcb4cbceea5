# Feeney prints his data (Table 1), so this spec can refit his model and recompute every other table.
version: 1
title: A model for the age distribution of first marriage
subtitle: Feeney (1972), recomputed from his Table 1
abstract: >-
  {{ cite "feeney" }} splits a woman’s age at first marriage into the age at which she is ready to marry and the
  wait that follows, and fits this to {{ value "table5" "count()" }} cohorts of white American women. We recompute his
  tables from his data, refit his model, and test what he says of the results. His parameters are not the best fit by his
  own criterion, but his main conclusion does not depend on that.
reproduces: feeney
finding: >-
  In {{ value "fits" "count(printed_criterion > grid_criterion)" }} of {{ value "fits" "count()" }} cohorts the printed
  parameters are not the best fit by the paper’s own criterion, yet refitted, the wait for marriage still falls from
  {{ value "fits" "first(free_wait)" | digits 1 }} to {{ value "fits" "last(free_wait)" | digits 1 }} years.
key_figure: trends_refitted
counterpart: {report: england-wales-cohorts, about: first marriage by cohort in the registers of England and Wales}
template: ../templates/feeney-1972.md

data:
  table1: {file: ../data/feeney-1972/table1.csv, origin: published, source: "Feeney (1972), Table 1, from the 1960 US census"}
  table2: {file: ../data/feeney-1972/table2.csv, origin: published, source: "Feeney (1972), Table 2"}
  table3: {file: ../data/feeney-1972/table3.csv, origin: published, source: "Feeney (1972), Table 3"}
  table4: {file: ../data/feeney-1972/table4.csv, origin: published, source: "Feeney (1972), Table 4"}
  table5: {file: ../data/feeney-1972/table5.csv, origin: published, source: "Feeney (1972), Table 5"}
  census: {file: ../data/feeney-1972/census-1923.csv, origin: published, source: "Feeney (1972), appendix, from the 1960 US census"}
  mortality_gap: {file: ../data/feeney-1972/mortality-gap.csv, origin: published, source: "Feeney (1972), appendix"}
  # The four cells that the text puts down to heaping on a marriage of fifty years.
  heaped_cells:
    source: Feeney (1972), the section on conformity
    origin: published
    inline: |
      cohort,age
      1902,27
      1905,24
      1908,21
      1911,18
  gap_by_age:
    origin: assumed
    source: Each printed sum spread evenly over its ages, and continued below and above them
    inline: |
      age,to_age
      14,70
      70,75

estimates:
  # The model is fitted three times: without restriction, at the printed parameters, and on a grid.
  free:
    title: The unrestricted fit
    method: normal-exponential
    data: table1
    by: [cohort]
    schedule: &schedule {age: age, marrying: observed, per: 10000}
    fit: chi-square
  printed:
    title: The model at the printed parameters
    method: normal-exponential
    data: table1
    by: [cohort]
    schedule: *schedule
    fit: chi-square
    fixed: {data: table5, entry_mean: entry_mean, entry_sd: entry_sd, wait: wait}
  grid:
    title: The best fit on a grid with the paper’s step
    method: normal-exponential
    data: table1
    by: [cohort]
    schedule: *schedule
    fit: chi-square
    grid:
      entry_mean: {from: 16.6, to: 18.6, step: 0.2}
      entry_sd: {from: 1.6, to: 2.8, step: 0.2}
      wait: {from: 3, to: 7, step: 0.2}
  net:
    title: The net first-marriage table
    method: net-marriage-table
    data: census
    by: [cohort]
    age: age
    marrying: first_married
    total: women
  bias:
    title: The bias from differential mortality
    method: mortality-bias
    data: at_census
    by: [cohort]
    age: age
    marrying: observed
    total: 10000
    census_age: census_age
    excess_mortality: {data: excess, age: age, rate: rate}

views:
  deviations:
    from: printed.fitted
    derive:
      deviation: 10000 * (observed - expected)
      # The paper's years start on 1 April. A year of births and a year of age together span two
      # of them, so the cell for 1945 runs from April 1945 to March 1947.
      year: cohort + age - 20
      date: year + 1.25
      percent: 100 * abs(observed - expected) / expected
      percent_deviation: 'percent >= 20 ? "20+" : cut(percent, [0, 5, 10, 20])'
      percent_of_observed: 100 * abs(observed - expected) / observed
      cohorts: 'cohort <= 1914 ? "1902-14" : cohort <= 1929 ? "1917-29" : "1932-44"'
  by_year:
    from: deviations
    summarize: {by: [year], date: first(date), deviation: mean(deviation), cohorts: count()}
  heaped: {from: heaped_cells, join: {with: deviations, on: [cohort, age]}}
  round_durations:
    from: deviations
    # The census was taken on 1 April 1960.
    derive: {duration: 1960.25 - date}
    where: duration in [30, 40, 50]
    summarize: {by: [duration], cohorts: count(), positive: count(deviation > 0), deviation: mean(deviation)}
  by_age:
    from: deviations
    summarize: {by: [age], deviation: mean(deviation), relative: mean(observed / expected - 1)}
  named_ages:
    from: by_age
    where: age in [20, 22, 25, 28, 31, 32, 33]

  # Table 4, with its totals.
  by_size:
    from: deviations
    summarize: {by: [cohorts, percent_deviation], count: count()}
  size_row_totals:
    from: by_size
    summarize: {by: [cohorts], percent_deviation: '"Total"', count: sum(count)}
  size_rows:
    from: [by_size, size_row_totals]
  size_column_totals:
    from: size_rows
    summarize: {by: [percent_deviation], cohorts: '"Total"', count: sum(count)}
  size_percent:
    from: size_column_totals
    derive: {cohorts: '"Percent"', count: 100 * count / max(count)}
  sizes:
    from: [size_rows, size_column_totals, size_percent]

  # Table 1 itself, described without the model. A marriage is placed at the middle of its year of age.
  centred:
    from: table1
    by: [cohort]
    derive: {share: observed / 10000, from_mean: age - sum(age * share) / sum(share)}
  moments:
    from: centred
    summarize:
      by: [cohort]
      married: sum(share)
      mean_age: sum((age + 0.5) * share) / married
      spread: sqrt(sum(from_mean ^ 2 * share) / married)
      skewness: sum(from_mean ^ 3 * share) / married / spread ^ 3
      # The most that rounding can have changed the share married. Table 1 has at most three significant
      # digits, so a value below 1,000 may be off by 0.5, and a larger one by 5.
      rounding: (0.5 * count(observed < 1000) + 5 * count(observed >= 1000)) / 10000
  # The fitted curves, cut to the same ages.
  fitted_centred:
    from: printed.fitted
    by: [cohort]
    derive: {share: expected / sum(expected), from_mean: age - sum(age * share)}
  fitted_moments:
    from: fitted_centred
    summarize: {by: [cohort], skewness: sum(from_mean ^ 3 * share) / sum(from_mean ^ 2 * share) ^ 1.5}

  # The three fits side by side, a row for each cohort.
  printed_parameters:
    from: printed.parameters
    wider: &wide {rows: [cohort], names: [parameter], values: estimate}
    derive: {mean_age: entry_mean + wait, percent_never: 100 * (1 - ever)}
  never:
    from: printed_parameters
    join: {with: moments, on: [cohort], prefix: column_}
  grid_parameters: {from: grid.parameters, wider: *wide}
  free_parameters: {from: free.parameters, wider: *wide}
  fits:
    from: table5
    join:
      - {with: printed.summary, on: [cohort], prefix: printed_}
      - {with: grid.summary, on: [cohort], prefix: grid_}
      - {with: free.summary, on: [cohort], prefix: free_}
      - {with: grid_parameters, on: [cohort], prefix: grid_}
      - {with: free_parameters, on: [cohort], prefix: free_}
      - {with: moments, on: [cohort], prefix: observed_}
    derive:
      theta: wait / entry_sd
      free_theta: free_wait / free_entry_sd
      free_mean_age: free_entry_mean + free_wait
      free_percent_never: 100 * (1 - free_ever)
  refitted: {from: free_parameters, derive: {mean_age: entry_mean + wait}}
  trends:
    from: [table5, refitted]
    name: fit
    longer: {columns: [mean_age, entry_mean, wait], names: quantity, values: years}

  # The inputs of the mortality bias.
  at_census:
    from: table1
    # The paper gives the cohort of 1923 as aged 56 in 1960.
    derive: {census_age: 56.5 + 1923 - cohort}
  excess:
    from: gap_by_age
    join: {with: mortality_gap, on: [to_age]}
    derive:
      rate: (excess - (lag(excess) ?? 0)) / (to_age - (lag(to_age) ?? from_age))

checks:
  table1:
    title: Table 1, four ages of one cohort
    computed: net.table.marrying
    scale: 10000
    published: table1.observed
    on: [cohort, age]
    where: cohort == 1923 and age in [14, 15, 16, 34]
  table2:
    title: Table 2
    computed: printed.fitted.expected
    scale: 10000
    published: table2.expected
    on: [cohort, age]
    tolerance:
      - {where: published >= 1000, within: 5, because: "From 1,000 up the paper prints three significant digits."}
    unexplained:
      - count: 51
        within: "published >= 1000 ? 7 : 2"
        note: The paper does not say how it integrated the curve.
    explained:
      - {row: {cohort: 1944, age: 30}, printed: 877, because: "Printed as 877, a misprint for 87.7; the paper’s Tables 1 and 3 imply 88."}
  table3:
    title: Table 3
    computed: deviations.deviation
    published: table3.deviation
    on: [cohort, age]
    tolerance:
      - where: observed >= 0.1
        within: 5.5
        because: Table 1 prints these observed values to three significant digits, and Table 3 is rounded too.
      - within: 1
        because: Half a unit for the rounding of Table 3, and half for that of Table 1, from which we start.
    unexplained:
      - count: 10
        within: 2
        note: Our expected values differ slightly from the paper’s, as in Table 2.
  table4:
    title: Table 4
    computed: sizes.count
    published: table4.count
    on: [cohorts, percent_deviation]
    unexplained:
      - count: 8
        within: 1
        note: Each is off by one. A deviation near the edge of a class can cross it with a slight change in Table 2.
  table5_mean_age:
    title: Table 5, mean age
    consistency: true
    computed: printed_parameters.mean_age
    published: table5.mean_age
    on: [cohort]
  table5_never:
    title: Table 5, $p$
    computed: never.percent_never
    published: table5.percent_never
    on: [cohort]
    tolerance:
      - within: half_unit + 100 * ever * column_rounding / column_married
        because: >-
          $p$ rests on the sum of a column of Table 1. We allow the most that the rounding of its entries could do, and
          the rounding of $p$.
  table5_entry_mean:
    title: Table 5, $\mu$ against the grid
    computed: grid_parameters.entry_mean
    published: table5.entry_mean
    on: [cohort]
    unexplained:
      - count: 14
        within: 0.4
        note: &not_least Another point of a grid with the paper’s step fits better. We do not know why its search stopped short.
  table5_entry_sd:
    title: Table 5, $\sigma$ against the grid
    computed: grid_parameters.entry_sd
    published: table5.entry_sd
    on: [cohort]
    unexplained: [{count: 8, within: 0.4, note: *not_least}]
  table5_wait:
    title: Table 5, $\lambda^{-1}$ against the grid
    computed: grid_parameters.wait
    published: table5.wait
    on: [cohort]
    unexplained: [{count: 13, within: 0.8, note: *not_least}]

claims:
  shorter-wait:
    says: Almost all of the fall in the mean age at marriage comes from a shorter wait, and not from earlier entry.
    place: summary of results
    from: fits
    test: first(free_wait) - last(free_wait) >= 0.9 * (first(free_mean_age) - last(free_mean_age))
    evidence: >-
      Refitted, the mean age falls by {{ value "fits" "first(free_mean_age) - last(free_mean_age)" | digits 1 }} years from
      the first cohort to the last, and the wait by {{ value "fits" "first(free_wait) - last(free_wait)" | digits 1 }}.
  best-fit:
    says: The printed parameters are those that minimise the criterion, on a grid with a step of 0.2 years.
    place: appendix
    from: fits
    test: printed_criterion <= grid_criterion
    evidence: >-
      Another point of the grid does better in {{ value "fits" "count(printed_criterion > grid_criterion)" }} of the
      {{ value "fits" "count()" }} cohorts.
  close-fit:
    says: Over two thirds of the deviations are under 10% of the observed value, and over nine tenths are under 20%.
    place: summary of results
    from: deviations
    test: mean(percent_of_observed < 10) > 2 / 3 and mean(percent_of_observed < 20) > 0.9
    evidence: >-
      We find {{ value "deviations" "mean(percent_of_observed < 10)" | percent 1 }} and
      {{ value "deviations" "mean(percent_of_observed < 20)" | percent 1 }}.
  later-worse:
    says: The later cohorts deviate more from the model.
    place: summary of results
    from: deviations
    test: mean(percent, cohort >= 1932) > mean(percent, cohort <= 1914)
    evidence: >-
      The mean absolute deviation is {{ value "deviations" "mean(percent)" "cohort <= 1914" | digits 1 }}% of the expected
      value in the first five cohorts, and {{ value "deviations" "mean(percent)" "cohort >= 1932" | digits 1 }}% in the last five.
  heaping:
    says: Four cells, all about fifty years before the census, have more marriages than expected.
    place: the section on conformity
    from: heaped
    test: deviation > 0
    evidence: >-
      The excesses are {{ list "heaped" "round(deviation)" }} per 10,000, where the median absolute deviation of those
      cohorts is {{ value "deviations" "median(abs(deviation))" "cohort <= 1911" | digits 0 }}.
  age-pattern:
    says: On average there are too many marriages at 22, 25 and 28, and too few, by a similar amount, at 20 and 31–33.
    place: the section on conformity
    from: named_ages
    test: all((deviation > 0) == (age in [22, 25, 28])) and min(abs(deviation)) >= max(abs(deviation)) / 4
    evidence: >-
      The signs are right, but in the units of Table 3 the sizes are not within our limit of a factor of four. Per 10,000,
      the mean is {{ value "by_age" "deviation" "age == 22" | digits 0 | signed }} at 22 but
      {{ value "by_age" "deviation" "age == 28" | digits 0 | signed }} at 28, and
      {{ value "by_age" "deviation" "age == 20" | digits 0 }} at 20 but
      {{ value "by_age" "mean(deviation)" "age in 31..33" | digits 0 }} at 31–33. As shares of the expected values the
      shortfalls are alike. Feeney himself calls these deviations small, and his reading of them speculative.
  concentration:
    says: Marriages became more concentrated in a short span of ages.
    place: summary of results
    from: moments
    test: last(spread) < first(spread)
    evidence: >-
      In Table 1 their standard deviation goes from {{ value "moments" "first(spread)" | digits 1 }} to
      {{ value "moments" "last(spread)" | digits 1 }} years.
  model-skewness:
    says: The fitted curves became less skewed, by the paper’s measure $\theta$.
    place: summary of results, and the section on the model
    from: fits
    test: last(free_theta) < first(free_theta)
    evidence: >-
      It goes from {{ value "fits" "first(theta)" | digits 1 }} to {{ value "fits" "last(theta)" | digits 1 }} as printed, and
      from {{ value "fits" "first(free_theta)" | digits 1 }} to {{ value "fits" "last(free_theta)" | digits 1 }} refitted.
  observed-skewness:
    says: The observed distributions became less skewed too.
    place: summary of results
    needs: >-
      the marriages after age 34. Within the ages of Table 1 the skewness rises, but cutting off the tail can do that
  fewer-never:
    says: The share who never enter the marriage pool declined.
    place: the section on trends
    from: fits
    test: last(free_percent_never) < first(free_percent_never)
    evidence: >-
      Refitted, it goes from {{ value "fits" "first(free_percent_never)" | digits 1 }}% to
      {{ value "fits" "last(free_percent_never)" | digits 1 }}%.
  grid-error:
    says: An error of 0.2 years is about 6% of $\sigma$ and 10% of the wait.
    place: appendix
    from: table5
    test: mean(0.2 / entry_sd) < mean(0.2 / wait)
    evidence: >-
      It averages {{ value "table5" "mean(0.2 / entry_sd)" | percent 0 }} of $\sigma$ and
      {{ value "table5" "mean(0.2 / wait)" | percent 0 }} of the wait, and is at most
      {{ value "table5" "max(0.2 / entry_sd)" | percent 0 }} and {{ value "table5" "max(0.2 / wait)" | percent 0 }}. The two
      figures look swapped.

paper:
  - {item: Table 1, about: Observed proportions first marrying, shown: observed, needs: "the census counts, of which the paper quotes four"}
  - {item: Table 2, about: Expected proportions, shown: expected}
  - {item: Table 3, about: Deviations, shown: deviations}
  - {item: Table 4, about: Deviations by size, shown: sizes}
  - {item: Table 5, about: The model’s parameters, shown: [parameters, fits]}
  - {item: Figure 1, about: Mean deviation by year, shown: by_year}
  - {item: Figure 2, about: Trends in the parameters, shown: [trends, trends_refitted]}

tables:
  observed:
    number: 1
    caption: Observed proportions first marrying at each age, per 10,000. White women in the United States, selected birth cohorts.
    from: table1
    rows: [age]
    columns: &cohorts [{column: cohort, label: Cohort reaching exact age 20 in}]
    value: observed
  expected:
    number: 2
    caption: Expected proportions first marrying at each age, per 10,000, from the printed parameters.
    from: printed.fitted
    rows: [age]
    columns: *cohorts
    value: expected
    scale: 10000
    digits: 0
  deviations:
    number: 3
    caption: Observed less expected proportions first marrying at each age, per 10,000.
    from: deviations
    rows: [age]
    columns: *cohorts
    value: deviation
    digits: 0
    sign: true
  sizes:
    number: 4
    caption: The deviations, counted by their size and by group of cohorts.
    from: sizes
    rows: [{column: cohorts, label: Cohorts reaching age 20 in}]
    columns: [{column: percent_deviation, label: Percent of the expected proportion}]
    value: count
    digits: 0
  parameters:
    number: 5
    caption: The model’s parameters as printed, with the mean age and $p$ recomputed from them.
    from: never
    rows: [{column: cohort, label: Cohort reaching age 20 in}]
    digits: 1
    cells:
      - {from: printed_parameters, value: mean_age, label: Mean age at first marriage}
      - {from: table5, value: entry_mean, under: Parameters, label: $\mu$ (years)}
      - {from: table5, value: entry_sd, under: Parameters, label: $\sigma$ (years)}
      - {from: table5, value: wait, under: Parameters, label: '$\lambda^{-1}$ (years)'}
      - {value: percent_never, under: Parameters, label: $p$ (%)}
  fits:
    number: 6
    caption: "Three fits: as printed, the best point of a grid with the paper’s step, and the unrestricted minimum."
    from: fits
    rows: [cohort]
    cells:
      - {value: entry_mean, under: Printed, label: $\mu$}
      - {value: entry_sd, under: Printed, label: $\sigma$}
      - {value: wait, under: Printed, label: '$\lambda^{-1}$'}
      - {value: printed_criterion, under: Printed, label: $D$, scale: 1000, digits: 2}
      - {value: grid_entry_mean, under: Best on the grid, label: $\mu$, digits: 1, check: table5_entry_mean}
      - {value: grid_entry_sd, under: Best on the grid, label: $\sigma$, digits: 1, check: table5_entry_sd}
      - {value: grid_wait, under: Best on the grid, label: '$\lambda^{-1}$', digits: 1, check: table5_wait}
      - {value: grid_criterion, under: Best on the grid, label: $D$, scale: 1000, digits: 2}
      - {value: free_entry_mean, under: Unrestricted, label: $\mu$, digits: 2}
      - {value: free_entry_sd, under: Unrestricted, label: $\sigma$, digits: 2}
      - {value: free_wait, under: Unrestricted, label: '$\lambda^{-1}$', digits: 2}
      - {value: free_criterion, under: Unrestricted, label: $D$, scale: 1000, digits: 2}
    notes: The criterion $D$ is multiplied by 1,000; lower is better. The parameters are in years.
  shape:
    number: 7
    caption: Skewness and the share never marrying, by the model and in Table 1 itself.
    from: fits
    rows: [cohort]
    digits: 2
    cells:
      - {value: theta, under: $\theta$, label: Printed}
      - {value: free_theta, under: $\theta$, label: Refitted}
      - {value: percent_never, under: $p$ (%), label: Printed, digits: 1}
      - {value: free_percent_never, under: $p$ (%), label: Refitted, digits: 1}
      - {value: observed_mean_age, under: Marriages at 14–34, label: Mean, digits: 1}
      - {value: observed_spread, under: Marriages at 14–34, label: SD}
      - {value: observed_skewness, under: Marriages at 14–34, label: Skewness}
      - {value: 100 * (1 - observed_married), label: Single at 35 (%), digits: 1}
    notes: The printed $\theta$ is our ratio of his printed parameters. Skewness is the third standardised moment.
  net:
    caption: The part of one cohort’s net first-marriage table that the paper’s census counts allow.
    from: net.table
    rows: [age]
    cells:
      - {value: marriages, label: First marriages counted}
      - {value: single, under: "Per 10,000", label: Single at this exact age, scale: 10000, digits: 0}
      - {value: marrying, under: "Per 10,000", label: Marrying, scale: 10000, digits: 0}
      - {value: probability, label: Probability of marrying, digits: 4}

figures:
  by_year:
    number: 1
    caption: The mean deviation, observed less expected, by calendar year.
    alt: A line of mean deviations by year. It dips in the early 1930s and during the Second World War, and peaks just after each world war.
    from: by_year
    x: {column: date, label: Year}
    y: {label: "Mean deviation per 10,000", to: 150}
    layers:
      - {period: [1917.25, 1918.9], label: First World War}
      - {period: [1929.6, 1933.2], label: Depression}
      - {period: [1941.9, 1945.7], label: Second World War}
      - {horizontal: 0}
      - {line: deviation}
    notes: >
      The shading is ours, and marks the American years of each war and the slump of 1929–33. Each point averages between
      {{ value "by_year" "min(cohorts)" }} and {{ value "by_year" "max(cohorts)" }} cohorts, the fewest at the two ends.
  trends:
    number: 2
    caption: Mean age at first marriage, mean age at entry to the marriage pool and mean wait in it, by cohort.
    alt: Three lines by cohort. The age at entry is nearly flat, while the wait and the age at marriage fall together.
    from: table5
    x: &cohort_axis {column: cohort, label: Year in which the cohort reached age 20}
    y: {label: Years, from: 0}
    layers:
      - {line: mean_age, label: Age at first marriage}
      - {line: entry_mean, label: Age at entry}
      - {line: wait, label: Wait}
  by_age:
    caption: The mean deviation, observed less expected, by age.
    alt: Bars of mean deviations by age, most negative at the end of the teens and most positive in the early twenties.
    from: by_age
    x: {column: age, label: Age}
    y: {label: "Mean deviation per 10,000"}
    layers: [{horizontal: 0}, {bars: deviation}]
  cohorts:
    caption: Observed and fitted proportions first marrying, in every cohort.
    alt: A panel for each cohort, of observed points and two fitted curves. The peak is higher in later cohorts.
    from: printed.fitted
    x: {column: age, label: Age}
    y: {label: "Marrying per 10,000", scale: 10000, from: 0}
    panels: {by: cohort, label: Aged 20 in, columns: 3}
    layers:
      - {line: expected, label: Printed parameters}
      - {from: free.fitted, line: expected, label: Unrestricted fit}
      - {points: observed, label: Observed}
  trends_refitted:
    number: 3
    caption: The mean age at marriage and its two parts, as printed and refitted. Each panel has its own scale.
    alt: Three panels by cohort. The ages at marriage nearly coincide. The refitted wait swings more than the printed one, and the age at entry swings against it.
    from: trends
    x: *cohort_axis
    y: {label: Years}
    panels:
      by: quantity
      labels: {mean_age: Mean age at first marriage, entry_mean: Mean age at entry, wait: Mean wait}
      label: ""
      columns: 3
      free_y: true
    height: 1.1
    layers:
      - {line: years, series: fit, labels: {table5: Printed, refitted: Unrestricted fit}}
  bias:
    caption: How far differential mortality would overstate the probability of marrying, in three cohorts.
    alt: Three lines by age. The oldest cohort’s is the highest, and rises with age.
    from: bias.by_age
    where: cohort in [1902, 1923, 1944]
    x: {column: age, label: Age}
    y: {label: Bias (%), scale: 100, from: 0}
    legend: Aged 20 in
    layers: [{line: bias, series: cohort}]

references:
  feeney:
    author: Feeney
    year: 1972
    entry: >
      Feeney, Griffith M. 1972. *A Model for the Age Distribution of First Marriage.* Paper No. 23,
      East-West Population Institute. Corrected copy, 1982.
