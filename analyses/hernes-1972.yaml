# Our copy of Hernes's paper ends before its tables. One of his cohorts and his estimates for it
# are known at second hand. This spec refits that cohort as plotted, and with one value changed.
version: 1
title: The process of entry into first marriage
subtitle: Hernes (1972), refitted to one of his cohorts as it is known at second hand
abstract: >-
  {{ cite "hernes" }} explains the age pattern of marriage by two forces: a pressure to marry that grows with the share
  already married, and a marriageability that declines with age. Our copy of his paper ends before its tables, so we take
  one of his cohorts, and his estimates for it, from a handout by {{ cite "rodriguez" }}. His method comes close to those
  estimates on the series as plotted, and all but matches them if two digits of one value are swapped.
template: ../templates/hernes-1972.md
reproduces: hernes
finding: >-
  Of {{ value "quoted" "count()" }} estimates that Rodríguez gives for Hernes’s cohort,
  {{ value "checks.swapped" "count(exact)" }} come out to the last digit if we read one plotted value as 27.5 for 25.7, and
  {{ value "checks.plotted" "count(exact)" }} if we do not.
key_figure: yearly
counterpart: {report: colombia-1976, about: the same curve fitted to the records of a survey}

data:
  plotted:
    file: ../data/hernes-1972/white-women-1920-24.csv
    source: Hernes’s series, model-digitised from a plot in Rodríguez (2017)
    origin: published
  quoted:
    file: ../data/hernes-1972/estimates.csv
    source: Hernes’s estimates as quoted in Rodríguez (2017), and Rodríguez’s own
    origin: published
  # The plot shows 25.7 at age 19, which may be 27.5 with two digits swapped. The second row is a
  # control, to see whether another value near 27.5 reproduces the quoted estimates just as well.
  conjectures:
    source: Our two conjectures for the value at age 19
    origin: assumed
    inline: |
      version,at_19
      Digits swapped,27.5
      Mean of its neighbours,27.85
  cohorts:
    file: ../data/feeney-1972/table1.csv
    source: Feeney (1972), Table 1, from the 1960 US census
    origin: published

estimates:
  # The series as plotted has estimates of its own. If it were fitted together with our conjectures,
  # its results would be labelled as assumed too.
  plotted_sums:
    title: Three sums, series as plotted
    method: hernes
    data: plotted
    schedule: &series {age: age, ever_married: percent_ever_married, per: 100}
    fit: three-sums
  plotted_squares:
    title: Least squares, series as plotted
    method: hernes
    data: plotted
    schedule: *series
    fit: least-squares
  amended_sums:
    title: Three sums, series amended
    method: hernes
    data: amended
    by: [version]
    schedule: *series
    fit: three-sums
  amended_squares:
    title: Least squares, series amended
    method: hernes
    data: amended
    by: [version]
    schedule: *series
    fit: least-squares

  # The same two estimators on fifteen other cohorts, for the appendix.
  three_sums:
    title: Three sums, Feeney’s cohorts
    method: hernes
    data: cohorts
    by: [cohort]
    schedule: &marrying {age: age, marrying: observed, per: 10000}
    fit: three-sums
  least_squares:
    title: Least squares, Feeney’s cohorts
    method: hernes
    data: cohorts
    by: [cohort]
    schedule: *marrying
    fit: least-squares

views:
  amended:
    from: plotted
    join: {with: conjectures, many: true}
    derive: {percent_ever_married: "age == 19 ? at_19 : percent_ever_married"}

  # Our estimates, with a row for each quantity in the names and units of the handout.
  plotted_wide:
    from: [plotted_sums.parameters, plotted_squares.parameters]
    name: estimator
    wider: {rows: [estimator], names: [parameter], values: estimate}
    derive: &as_quoted
      fit: 'estimator contains "sums" ? "three sums" : "least squares"'
      r: -log(b)
      percent_decay: 100 * r
      percent_ever: 100 * ever
  plotted_estimates:
    from: plotted_wide
    longer: &by_quantity {columns: [A, b, r, percent_decay, percent_ever, ever], names: quantity, values: estimate}
  amended_wide:
    from: [amended_sums.parameters, amended_squares.parameters]
    name: estimator
    wider: {rows: [version, estimator], names: [parameter], values: estimate}
    derive: *as_quoted
  amended_estimates: {from: amended_wide, longer: *by_quantity}
  swapped_estimates: {from: amended_estimates, where: version == "Digits swapped"}
  control_estimates: {from: amended_estimates, where: version == "Mean of its neighbours"}
  compared:
    from: quoted
    join:
      - {with: plotted_estimates, on: [fit, quantity], prefix: plotted_}
      - {with: swapped_estimates, on: [fit, quantity], prefix: swapped_}
      - {with: control_estimates, on: [fit, quantity], prefix: control_}
    derive:
      places: 'quantity == "percent_decay" ? 1 : quantity == "percent_ever" ? 2 : 3'
      control_matches: abs(control_estimate - value) <= 0.5 / 10 ^ places

  # The swapped series by three sums, which the rest of the report follows.
  worksheet:
    from: amended_sums.worksheet
    by: [version, third]
    derive: {row: row()}
    where: version == "Digits swapped"
  sums: {from: amended_sums.sums, where: version == "Digits swapped"}
  both_sums: {from: [plotted_sums.sums, sums], name: series}
  forces: {from: amended_sums.forces, where: version == "Digits swapped" and age in 15..38}
  swapped_fit: {from: amended_sums.fitted, where: version == "Digits swapped"}
  # A rise between two ages is drawn halfway between them.
  yearly:
    from: swapped_fit
    derive: {swapped: observed_cumulative - lag(observed_cumulative), fitted: expected_cumulative - lag(expected_cumulative)}
    where: exact_age > 15
  yearly_plotted:
    from: plotted
    derive: {exact_age: age, rise: (percent_ever_married - lag(percent_ever_married)) / 100}
    where: age > 15

  sums_parameters: {from: three_sums.parameters, wider: &wide {rows: [cohort], names: [parameter], values: estimate}}
  squares_parameters: {from: least_squares.parameters, wider: *wide}
  fits:
    from: three_sums.sums
    join:
      - {with: sums_parameters, on: [cohort], prefix: sums_}
      - {with: three_sums.summary, on: [cohort], prefix: sums_}
      - {with: squares_parameters, on: [cohort], prefix: squares_}
      - {with: least_squares.summary, on: [cohort], prefix: squares_}
    derive:
      sums_error: sqrt(sums_criterion / sums_n)
      squares_error: sqrt(squares_criterion / squares_n)

checks:
  plotted:
    title: The quoted estimates, from the series as plotted
    computed: plotted_estimates.estimate
    published: quoted.value
    on: [fit, quantity]
    unexplained:
      - count: 7
        within: 0.1
        note: The likely cause is a slip at age 19, in the plot or in our reading of it. Only Hernes’s table could confirm that.
  swapped:
    title: The quoted estimates, with our swap of two digits
    computed: swapped_estimates.estimate
    published: quoted.value
    on: [fit, quantity]
    unexplained:
      - row: {fit: three sums, quantity: b}
        printed: 0.855
        within: 0.001
        note: Ours falls just short of rounding up. Rounding twice, or working back from the quoted decay, would give 0.855.

claims:
  asymmetric:
    says: Unlike the logistic, the curve does not in general have its inflection halfway to its ceiling.
    place: after formula (13)
    from: plotted_sums.sums
    test: round(inflection_married / (k / (1 + k)), 1) != 0.5
    evidence: >-
      On the series as plotted, it comes at
      {{ value "plotted_sums.sums" "inflection_married / (k / (1 + k))" | percent 0 }} of the ceiling.
  rise-and-fall:
    says: Marrying is slow at first, speeds up in the late teens, and is slowing again by the mid-twenties.
    place: opening paragraph
    from: yearly_plotted
    test: at_max(age, rise) in 18..24
    evidence: >-
      As plotted, the share married rises most in the year up to age {{ value "yearly_plotted" "at_max(age, rise)" }}. The
      same is true with the swap.
  two-forces:
    says: Social pressure and falling marriageability are what shape the curve.
    place: the section on the model
    needs: measures of the two forces that do not come from the curve itself

paper:
  - {item: Formulas (7)-(21), about: The model and its solution by three sums, shown: [worksheet, constants]}
  - {item: One cohort, about: "White women born 1920–24, at second hand", shown: [estimates, married]}
  - {item: All tables and figures, about: The model on US census data, needs: "the rest of the paper, since our copy ends at formula (21)"}

tables:
  estimates:
    caption: The estimates in Rodríguez’s handout, and ours from three versions of the value at age 19.
    from: compared
    groups: [{column: fit, labels: {three sums: "Hernes, by three sums", least squares: "Rodríguez, by least squares"}}]
    rows:
      - column: quantity
        label: Quantity
        labels:
          A: Initial marriageability, $A$
          b: Share of it kept each year, $b$
          percent_decay: Rate of decay, $-\ln b$ (%)
          percent_ever: Ever marrying (%)
          r: Rate of decay, $-\ln b$
          ever: Proportion ever marrying
    cells:
      - {value: value, label: Quoted}
      - {value: plotted_estimate, under: Refitted, label: "As plotted, 25.7", digits: places + 2, check: plotted}
      - {value: swapped_estimate, under: Refitted, label: "Swapped, 27.5", digits: places + 2, check: swapped}
      - {value: control_estimate, under: Refitted, label: "Mean of neighbours, 27.85", digits: places + 2}
  worksheet:
    caption: The worksheet of three sums, with 27.5% at age 19.
    from: worksheet
    rows: [{column: row, label: Row}]
    columns: [{column: third, labels: {1: First third, 2: Second third, 3: Last third}}]
    cells:
      - {value: age, label: Age}
      - {value: ever_married, label: $P_t$, digits: 3}
      - {value: logit, label: $\ln g_t$, digits: 3}
  constants:
    caption: The three sums, and the constants that follow from them.
    from: both_sums
    rows: [{column: series, label: Series, labels: {plotted_sums.sums: As plotted, sums: Swapped}}]
    digits: 3
    cells:
      - {value: sum1, label: $S_1$}
      - {value: sum2, label: $S_2$}
      - {value: sum3, label: $S_3$}
      - {value: ratio, label: $b^T$, digits: 4}
      - {value: a, label: $a$, digits: 5}
      - {value: k, label: $k$, digits: 2}
      - {value: p0, label: $P_0$ (%), scale: 100, digits: 2}
      - {value: inflection_age, under: Inflection, label: Age, digits: 1}
      - {value: inflection_married, under: Inflection, label: Married (%), scale: 100, digits: 1}
  fits:
    caption: Hernes’s parameters for Feeney’s cohorts, by three sums and by least squares.
    from: fits
    rows: [{column: cohort, label: Cohort reaching age 20 in}]
    digits: 3
    cells:
      - {value: sums_A, under: Three sums, label: $A$}
      - {value: sums_b, under: Three sums, label: $b$}
      - {value: sums_ever, under: Three sums, label: Ever (%), scale: 100, digits: 1}
      - {value: sums_error, under: Three sums, label: RMSE, scale: 100, digits: 2}
      - {value: squares_A, under: Least squares, label: $A$}
      - {value: squares_b, under: Least squares, label: $b$}
      - {value: squares_ever, under: Least squares, label: Ever (%), scale: 100, digits: 1}
      - {value: squares_error, under: Least squares, label: RMSE, scale: 100, digits: 2}
    notes: $A$ is at exact age 15. RMSE is the root mean square error of the shares married, in percentage points.

figures:
  yearly:
    caption: The yearly rise in the share married, as plotted and with our swap. US white women born 1920–24.
    alt: The rises form a smooth hump, except that as plotted one is too low and the next too high. The swap puts both near the fitted curve.
    from: yearly
    x: {column: exact_age - 0.5, label: Age}
    y: {label: Percentage points, scale: 100, from: 0}
    layers:
      - {line: fitted, label: Three sums with the swap}
      - {from: yearly_plotted, points: rise, label: As plotted}
      - {points: swapped, where: "exact_age in [19, 20]", label: With the swap}
  married:
    caption: The share ever married, as plotted, and Hernes’s curve fitted to it by three sums.
    alt: An S-shaped curve that passes close to every point, and is furthest from the one at age 19.
    from: plotted_sums.fitted
    x: {column: exact_age, label: Age}
    y: {label: Ever married (%), scale: 100, from: 0, to: 100}
    layers:
      - {line: expected_cumulative, label: Three sums}
      - {points: observed_cumulative, label: As plotted}
  forces:
    caption: The two forces and their product, by three sums with the swap.
    alt: Marriageability falls with age and pressure rises. Their product, the marriage rate of the single, peaks in the early twenties.
    from: forces
    x: {column: age, label: Age}
    y: {label: "Share, or rate per year", from: 0}
    layers:
      - {line: marriageability, label: Marriageability}
      - {line: pressure, label: Social pressure}
      - {line: rate, label: Marriage rate of the single}

references:
  bloom:
    author: Bloom and Bennett
    year: 1985
    entry: >-
      Bloom, David E., and Neil G. Bennett. 1985. *Marriage Patterns in the United States.* Working Paper No. 1701,
      National Bureau of Economic Research.
  feeney:
    author: Feeney
    year: 1972
    entry: >-
      Feeney, Griffith M. 1972. *A Model for the Age Distribution of First Marriage.* Paper No. 23,
      East-West Population Institute. Corrected copy, 1982.
  hernes:
    author: Hernes
    year: 1972
    entry: >-
      Hernes, Gudmund. 1972. “The Process of Entry into First Marriage.” *American Sociological Review* 37, 173-82.
      Our copy has no title page; these details are as Bloom and Bennett (1985) cite them.
  rodriguez:
    author: Rodríguez
    year: 2017
    entry: >-
      Rodríguez, Germán. 2017. *Age at Marriage.* Handout for Pop 502, Princeton University, spring 2017. In the GitHub
      repository grodri/grodri.github.io.
