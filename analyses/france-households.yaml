# A correlation matrix is all that a linear regression needs. This spec sets out a printed one,
# and fits regressions and a path model to it.
version: 1
title: Household complexity in French departments, 1876 and 1901
subtitle: New regressions on a printed correlation matrix
abstract: >-
  We have one page of a study, its Appendix B, with the correlations of {{ value "measures" "count()" }} measures. We
  take it to be about households in French departments, but **its source is unconfirmed**. The page is enough to regress
  two household measures on farming, illiteracy, rural living and dispersion. **The regressions are ours.** The study’s
  own tables are not at hand, and nothing here reproduces them.
template: ../templates/france-households.md
finding: >-
  In our regressions on one page of correlations, farming, illiteracy, rural living and dispersion account for
  {{ value "households.summary" "min(r_squared)" | percent 0 }} to
  {{ value "households.summary" "max(r_squared)" | percent 0 }} of the variance in two measures of the household.
key_figure: heat

data:
  printed: {file: ../data/france-households/correlations.csv, source: "Appendix B, model-transcribed", origin: published}
  unplaced: {file: ../data/france-households/unplaced.csv, source: "Appendix B, model-transcribed", origin: published}
  measures: {file: ../data/france-households/variables.csv, source: "Appendix B, model-transcribed", origin: published}

views:
  # Appendix B as one table: the lower triangle, then the means and standard deviations.
  row_measures:
    from: measures
    derive: {a: variable, row: number, measure: '"(" + string(number) + ") " + label'}
    select: [a, row, measure, mean, sd]
  column_measures:
    from: measures
    derive: {b: variable, col: number}
    select: [b, col]
  triangle:
    from: row_measures
    join: [column_measures, {with: printed, on: [a, b], unmatched: keep}]
    derive: {heading: '"(" + string(col) + ")"', value: r}
    where: col < row and col <= 12
  moments:
    from: row_measures
    longer: {columns: [mean, sd], names: heading, values: value}
  appendix:
    from: [triangle, moments]
    sort: row
  unplaced_runs:
    from: unplaced
    by: number
    derive: {first: position == min(position), last: position == max(position)}

  # Least squares must give back the correlations of an outcome with its predictors.
  mirrored:
    from: printed
    derive: {first: a, a: b, b: first}
  diagonal:
    from: measures
    derive: {a: variable, b: variable, r: 1}
  both_ways:
    from: [printed, mirrored, diagonal]
    derive: {term: a, other: b}
    select: [term, other, r]
  slopes:
    from: households.coefficients
    where: present(beta)
    select: [outcome, term, beta]
  predictors:
    from: slopes
    derive: {other: term, other_beta: beta}
    select: [outcome, other, other_beta]
  implied:
    from: slopes
    join: [{with: predictors, on: outcome, many: true}, {with: both_ways, on: [term, other]}]
    summarize: {by: [outcome, other], r: sum(beta * r)}
  observed:
    from: predictors
    derive: {term: outcome}
  observed_r:
    from: observed
    join: {with: both_ways, on: [term, other]}
  normal_equations:
    from: observed_r
    join: {with: implied, on: [outcome, other], prefix: implied_}
    derive: {outcome: 'upper(replace(outcome, "_", " "))', predictor: 'replace(other, "_", " ")'}
  fitted_variance:
    from: predictors
    join: {with: implied, on: [outcome, other]}
    summarize: {by: outcome, variance: sum(other_beta * r)}
  explained:
    from: households.summary
    join: {with: fitted_variance, on: outcome}
    derive: {outcome: 'upper(replace(outcome, "_", " "))'}

  # Each predictor without its year, so that both years share a row.
  coefficients: &without_years
    from: households.coefficients
    derive: {predictor: 'replace(replace(term, "_1876", ""), "_1901", "")'}
  errors:
    <<: *without_years
    from: with_n.coefficients

estimates:
  # The other estimates copy this one with <<, and change what differs.
  households: &households
    title: Our regressions of the household measures
    method: correlation-regression
    data: printed
    pairs: {a: a, b: b, r: r}
    variables: {data: measures, name: variable, mean: mean, sd: sd, label: label}
    equations:
      muh_1876: [agriculturists_1876, illiterates_1876, rural_1876, dispersion_1876]
      aph_1876: [agriculturists_1876, illiterates_1876, rural_1876, dispersion_1876]
      muh_1901: [agriculturists_1901, illiterates_1901, rural_1901, dispersion_1901]
      aph_1901: [agriculturists_1901, illiterates_1901, rural_1901, dispersion_1901]
  with_n:
    <<: *households
    title: Our regressions, for an assumed number of departments
    n: 87 # Not on the page: the number of departments, from memory.
    assumed_n: true
  path_model:
    <<: *households
    title: Our path model
    equations:
      aph_1876: [agriculturists_1876, illiterates_1876]
      agriculturists_1901: [agriculturists_1876]
      aph_1901: [aph_1876, agriculturists_1901, illiterates_1876]
  # Only the test needs a sample size, so the model above stays free of that assumption.
  path_test:
    <<: *households
    title: The path model’s test of fit
    equations:
      aph_1876: [agriculturists_1876, illiterates_1876]
      agriculturists_1901: [agriculturists_1876]
      aph_1901: [aph_1876, agriculturists_1901, illiterates_1876]
    n: 87
    assumed_n: true
  # The scan lost the column positions in these two rows, and we inferred them. This estimate tests
  # that: misplaced correlations tend to imply an R² above 1, which the method would refuse.
  placed:
    <<: *households
    title: Suicide and the birth rate on the first twelve measures
    equations:
      suicide: [muh_1876, aph_1876, muh_1901, aph_1901,
        agriculturists_1876, illiterates_1876, rural_1876, dispersion_1876,
        agriculturists_1901, illiterates_1901, rural_1901, dispersion_1901]
      birth_rate: [muh_1876, aph_1876, muh_1901, aph_1901,
        agriculturists_1876, illiterates_1876, rural_1876, dispersion_1876,
        agriculturists_1901, illiterates_1901, rural_1901, dispersion_1901]

checks:
  normal_equations:
    title: The coefficients give back each outcome’s correlations with its predictors
    computed: normal_equations.implied_r
    equals: normal_equations.r
    on: [outcome, predictor]
    tolerance: &exact {within: 1e-12, because: The identity is exact; this allows only for the computer’s rounding.}
  r_squared:
    title: R² is the variance of the fitted values, worked out from the printed matrix
    computed: explained.r_squared
    equals: explained.variance
    on: outcome
    tolerance: *exact

paper:
  - {item: Appendix B, about: 'Correlations, means and standard deviations', shown: appendix}
  - {item: Tables 3 to 5, about: The analyses that use these measures, needs: the rest of the paper}

tables:
  appendix:
    number: B
    from: appendix
    caption: Appendix B, as printed but for the decimal points of the correlations, which the page leaves out.
    rows: [{column: measure, label: Measure}]
    columns:
      - column: heading
        labels: {(1): (1), (2): (2), (3): (3), (4): (4), (5): (5), (6): (6), (7): (7), (8): (8), (9): (9), (10): (10),
          (11): (11), (12): (12), mean: Mean, sd: S.D.}
    value: value
    digits: 'heading == "mean" ? 2 : heading == "sd" ? 4 : 3'
    leading_zero: false
    missing: '?'
    notes:
      - >-
        From row 13 on, the columns are inferred. A question mark is a cell that is blank on the page or whose value cannot
        be placed, as is every cell of columns 13 to 20. Divorce is the natural logarithm of the rate.
  betas:
    from: coefficients
    where: present(beta)
    caption: Our regressions of each household measure on the predictors of its year, standardised.
    rows: &predictors
      - column: predictor
        labels: {agriculturists: Agriculturists, illiterates: Illiterates, rural: Rural dwellers, dispersion: Dispersion, (constant): Constant}
    columns: &outcomes
      - column: outcome
        labels: {muh_1876: MUH 1876, aph_1876: APH 1876, muh_1901: MUH 1901, aph_1901: APH 1901}
    cells_as: groups
    digits: 3
    cells:
      - {value: r, label: Simple correlation}
      - {value: beta, label: 'Coefficient, $\beta$'}
      - {value: partial, label: Partial correlation}
  fit:
    from: households.summary
    caption: The variance that our regressions explain.
    columns: *outcomes
    cells_as: rows
    digits: 3
    cells: [{value: r_squared, label: $R^2$}]
  slopes:
    from: coefficients
    caption: Our regressions in the measures’ own units.
    rows: *predictors
    columns: *outcomes
    value: b
    digits: 'term == "(constant)" ? 3 : 5'
  rounding:
    from: coefficients
    caption: The most that the rounding of the printed numbers can move each coefficient, up or down.
    rows: *predictors
    columns: *outcomes
    cells_as: groups
    cells:
      - {value: 'max(beta_max - beta, beta - beta_min)', where: present(beta), label: Standardised, digits: 4}
      - {value: 'max(b_max - b, b - b_min)', label: In the measures’ own units, digits: 'term == "(constant)" ? 3 : 6'}
    notes: These are limits of arithmetic. They say nothing of sampling error.
  errors:
    from: errors
    where: present(beta)
    caption: The standardised coefficients with standard errors, for an assumed number of departments.
    rows: *predictors
    columns: *outcomes
    value: beta
    se: se
    stars: p
    digits: 3
  effects:
    from: path_model.effects
    where: outcome == "aph_1901"
    caption: Effects on APH in 1901 in our path model, in standard deviations.
    rows:
      - column: term
        label: Cause
        labels: &names
          muh_1876: MUH 1876
          aph_1876: APH 1876
          muh_1901: MUH 1901
          aph_1901: APH 1901
          agriculturists_1876: Agriculturists 1876
          illiterates_1876: Illiterates 1876
          rural_1876: Rural dwellers 1876
          dispersion_1876: Dispersion 1876
          agriculturists_1901: Agriculturists 1901
          illiterates_1901: Illiterates 1901
          rural_1901: Rural dwellers 1901
          dispersion_1901: Dispersion 1901
    digits: 3
    cells:
      - {value: 'direct == 0 ? nil : direct', label: Direct}
      - {value: 'indirect == 0 ? nil : indirect', label: Indirect}
      - total
      - {value: r, label: Simple correlation}
    notes: A dash means that the model has no such path.
  residuals:
    from: path_model.residuals
    where: residual != 0
    caption: The correlations that the path model does not give back exactly.
    rows: [{column: a, label: Measure, labels: *names}, {column: b, label: With, labels: *names}]
    digits: 3
    cells:
      - {value: r, label: Printed}
      - {value: implied, label: Implied}
      - {value: residual, label: Difference, sign: true}

figures:
  heat:
    from: printed
    where: reading == "clear"
    caption: The complete part of the matrix.
    alt: A triangle of correlations, all positive. The darkest cells are those of each measure with itself at the other date.
    x: {column: b, label: ' ', labels: *names}
    y: {column: a, label: ' ', labels: *names}
    shade: {label: Correlation, from: 0, to: 1}
    layers: [{heat: r, values: true, digits: 2}]
  diagram:
    from: path_model.paths
    caption: Our path model of APH, with standardised coefficients.
    notes: An arrow from no measure is a residual path, and the one with two heads is a correlation.
    layers:
      - paths: coefficient
        correlation: kind == "correlation"
        digits: 2
        labels:
          illiterates_1876: Illiterates 1876
          agriculturists_1876: Agriculturists 1876
          aph_1876: APH 1876
          agriculturists_1901: Agriculturists 1901
          aph_1901: APH 1901

references:
  parish:
    author: Parish and Schwartz
    year: "1972"
    entry: >-
      Parish and Schwartz. 1972. “Household Complexity in Nineteenth Century France.” Cited from memory as the possible
      source of the page. We have not seen it.
