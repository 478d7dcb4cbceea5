# Get the three files with `banns fetch`, or name a folder that holds them with --data.
version: 1
title: First union in Colombia, 1976
subtitle: Rodríguez’s Coale-McNeil and Hernes curves, refitted from the World Fertility Survey
abstract: >-
  Germán Rodríguez uses Colombia’s World Fertility Survey to show how a marriage curve can finish a young cohort’s
  experience. We refit his {{ value "compared" "count()" }} published parameters from his Stata files, and then repeat his
  forecast on the survey’s other cohorts.
template: ../../templates/colombia-1976.md
reproduces: nuptiality
finding: >-
  {{ value "checks.parameters" "count(exact)" }} of {{ value "checks.parameters" "count()" }} published parameters come out
  to the last digit, but which curve forecasts better depends on the cohort, and on
  {{ value "very_early" "sum(women)" | digits 0 }} women who report a union before age 12.
key_figure: forecasts

data:
  women:
    file: colombia/co3539.dta
    url: https://raw.githubusercontent.com/grodri/grodri.github.io/645d26aa56bb629b863ea6baec8c559674b4ac0d/datasets/co3539.dta
    sha256: e6f9eb85f23e1402580b2c85ebe80e2753d28b8be5eb338a76c84fa78514a0f0
    source: World Fertility Survey, Colombia 1976, women aged 35-39 (extract © Germán Rodríguez; no licence stated)
    # An empty age at first union means none, so the file's code for that must become empty.
    missing: {v109: [Never married]}
    derive:
      age: v010
      age_at_union: v109
  households:
    file: colombia/cohhnupt.dta
    url: https://raw.githubusercontent.com/grodri/grodri.github.io/645d26aa56bb629b863ea6baec8c559674b4ac0d/datasets/cohhnupt.dta
    sha256: f0c340055d62d15578604ce583c090955dbd824e475e77aae7c5aafa78335d8b
    source: World Fertility Survey, Colombia 1976, household schedule (extract © Germán Rodríguez; no licence stated)
  cohorts:
    file: colombia/cofertx.dta
    url: https://raw.githubusercontent.com/grodri/grodri.github.io/645d26aa56bb629b863ea6baec8c559674b4ac0d/datasets/cofertx.dta
    sha256: 0b0fc0c5218ca6ce564f2796260cd74e15a537ba29700255495478d2d98ffd51
    source: World Fertility Survey, Colombia 1976, all women (extract © Germán Rodríguez; no licence stated)
    missing: {m012: [No union]}
    derive:
      # The dates of interview (v007), birth (v008) and first union (m012) count months since 1900.
      age: floor((v007 - v008) / 12)
      age_at_union: floor((m012 - v008) / 12)
      cohort: cut(age, [30, 35, 40, 45, 50])
      # Every woman of a cohort has passed this birthday, so the share in a union by then is known.
      last_birthday: age - age % 5
      # What she would have answered when her cohort was aged 20-24.
      age_then: 20 + age % 5
      age_at_union_then: 'age_at_union < age_then ? age_at_union : nil'
    where: age in 30..49
  published:
    file: ../../data/colombia-1976/estimates.csv
    origin: published
    source: Rodríguez, Nuptiality Models and Stata Tutorial

estimates:
  # Rodríguez's five fits.
  coale_mcneil:
    title: Coale-McNeil, women aged 35-39
    method: coale-mcneil
    data: women
    individuals: &ages {age: age, age_at_marriage: age_at_union, ages: completed}
  hernes:
    title: Hernes, women aged 35-39
    method: hernes
    data: women
    individuals: *ages
  coale_mcneil_earlier:
    title: Coale-McNeil, the same women 15 years earlier
    method: coale-mcneil
    data: women
    individuals: &earlier_ages {age: age, age_at_marriage: age_at_union, ages: completed, censor_years: 15}
  hernes_earlier:
    title: Hernes, the same women 15 years earlier
    method: hernes
    data: women
    individuals: *earlier_ages
  current_status:
    title: Coale-McNeil, household schedule
    method: coale-mcneil
    data: households
    status: {age: age, ever_married: ever, total: total}

  # With every parameter fixed, a fit only evaluates the likelihood of the published values.
  hernes_as_published:
    title: Hernes at the published values
    method: hernes
    data: women
    individuals: *ages
    fixed: {data: published_cohort, A: A, b: b, ever: ever}
  hernes_earlier_as_published:
    title: Hernes at the published values, 15 years earlier
    method: hernes
    data: women
    individuals: *earlier_ages
    fixed: {data: published_earlier, A: A, b: b, ever: ever}

  # His forecast, repeated for each cohort, with and without the earliest unions.
  coale_mcneil_forecast:
    title: Coale-McNeil, each cohort when aged 20-24
    method: coale-mcneil
    data: two_samples
    by: [sample, cohort]
    individuals: &ages_then {age: age_then, age_at_marriage: age_at_union_then, ages: completed}
  hernes_forecast:
    title: Hernes, each cohort when aged 20-24
    method: hernes
    data: two_samples
    by: [sample, cohort]
    individuals: *ages_then

views:
  # Our five fits in one frame, under the names that the published file uses.
  fits:
    from:
      - coale_mcneil.parameters
      - hernes.parameters
      - coale_mcneil_earlier.parameters
      - hernes_earlier.parameters
      - current_status.parameters
    name: fit
    derive:
      sample: 'fit startsWith "current" ? "households" : fit contains "earlier" ? "earlier" : "cohort"'
      curve: 'fit startsWith "hernes" ? "Hernes" : "Coale-McNeil"'
      # He gives the rate of decay, −ln b. Its standard error is that of b, divided by b.
      se: 'parameter == "b" ? se / estimate : se'
      estimate: 'parameter == "b" ? -log(estimate) : estimate'
      parameter: 'parameter == "b" ? "decay" : parameter'
    select: [sample, curve, parameter, estimate, se]
  compared:
    from: fits
    join: {with: published, on: [sample, curve, parameter], prefix: published_}
    derive: {difference: estimate - published_estimate}

  published_curves:
    from: published
    wider: {rows: [sample, curve], names: parameter, values: estimate}
    derive: {b: exp(-decay)}
    where: curve == "Hernes"
  published_cohort: {from: published_curves, where: sample == "cohort"}
  published_earlier: {from: published_curves, where: sample == "earlier"}
  likelihood: {from: hernes.summary, join: {with: hernes_as_published.summary, prefix: published_}}
  likelihood_earlier: {from: hernes_earlier.summary, join: {with: hernes_earlier_as_published.summary, prefix: published_}}
  likelihoods:
    from: [likelihood, likelihood_earlier]
    derive: {gain: log_likelihood - published_log_likelihood}
    select: [gain]

  early_and_late:
    from: coale_mcneil_earlier.parameters
    join: {with: coale_mcneil.parameters, on: [parameter], prefix: late_}
  peaks:
    from: coale_mcneil.fitted
    join: {with: hernes.fitted, on: [age], prefix: hernes_}
    summarize: {coale_mcneil: max(expected), hernes: max(hernes_expected)}

  # Stacking the cohorts with and without their earliest unions lets one estimate fit both.
  everyone:
    from: cohorts
    derive: {sample: '"all women"'}
  from_twelve:
    from: cohorts
    derive: {sample: '"no union before 12"'}
    where: missing(age_at_union) or age_at_union >= 12
  two_samples: {from: [everyone, from_twelve]}
  very_early:
    from: cohorts
    where: age_at_union < 12
    summarize: {women: count()}

  # Each forecast beside what the cohort went on to do.
  outcomes:
    from: two_samples
    summarize:
      by: [sample, cohort]
      women: count()
      birthday: min(last_birthday)
      observed: mean(present(age_at_union) and age_at_union < last_birthday)
  forecast_curves:
    from: [coale_mcneil_forecast.projection, hernes_forecast.projection]
    name: fit
    join: {with: outcomes, on: [sample, cohort]}
    derive: {curve: 'fit startsWith "hernes" ? "hernes" : "coale_mcneil"'}
    where: age <= birthday
  forecasts:
    from: forecast_curves
    derive:
      error: ever_married - observed
      absolute_error: abs(error)
      # Nobody would forecast more than 100%, and only Coale-McNeil can.
      capped_error: abs(min(ever_married, 1) - observed)
    where: age == birthday
  contests:
    from: forecasts
    wider: {rows: [sample, cohort], names: curve, values: absolute_error}
  contest: {from: contests, where: sample == "all women"}
  contest_from_twelve: {from: contests, where: sample == "no union before 12"}
  forecasts_of_everyone: {from: forecasts, where: sample == "all women"}
  moves:
    from: forecasts
    join: {with: forecasts_of_everyone, on: [cohort, curve], prefix: everyone_}
    where: sample == "no union before 12"
  same_women:
    from: coale_mcneil_forecast.parameters
    join: {with: coale_mcneil_earlier.parameters, on: [parameter], prefix: own_}
    where: sample == "all women" and cohort == "35-39"
  ceilings:
    from: coale_mcneil_forecast.parameters
    where: sample == "all women" and parameter == "ever"

  # The share of each cohort in a union by each birthday. A union at completed age 19 comes before the 20th.
  observed_curves:
    from: unions_by_age
    by: [cohort]
    join: {with: outcomes, on: [sample, cohort]}
    derive:
      age: age_at_union + 1
      observed: cumsum(unions) / women
    where: age <= birthday
  unions_by_age:
    from: two_samples
    where: sample == "all women" and present(age_at_union)
    summarize: {by: [sample, cohort, age_at_union], unions: count()}

checks:
  parameters:
    title: The five fitted curves
    computed: fits.estimate
    published: published.estimate
    on: [sample, curve, parameter]
    unexplained:
      - row: {curve: Hernes, parameter: A}
        count: 2
        within: 0.0004
        note: The published value lies just off the maximum of the likelihood.

claims:
  more-peaked:
    says: Hernes’s curve has a somewhat higher peak than Coale and McNeil’s.
    place: Modeling the Complete Experience
    from: peaks
    test: hernes > coale_mcneil
    evidence: >-
      At their peaks, {{ value "peaks" "hernes" | percent 1 }} and {{ value "peaks" "coale_mcneil" | percent 1 }} of the cohort
      enter a union in a year.
  early-estimates:
    says: The Coale-McNeil estimates from ages 20-24 are very near those from ages 35-39.
    place: Predicting 15 Years Earlier
    from: early_and_late
    test: abs(estimate - late_estimate) < se
    evidence: >-
      We ask that each move by less than its earlier standard error. The largest move is
      {{ value "early_and_late" "max(abs(estimate - late_estimate) / se)" | digits 1 }} of one.
  better-forecast:
    says: For this cohort, Coale-McNeil forecasts better than Hernes.
    place: Predicting 15 Years Earlier
    from: contest
    where: cohort == "35-39"
    test: coale_mcneil < hernes
    evidence: >-
      They miss the share in a union by age 35 by {{ value "contest" "100 * coale_mcneil" "cohort == '35-39'" | digits 1 }} and
      {{ value "contest" "100 * hernes" "cohort == '35-39'" | digits 1 }} percentage points.
  oldest-cohort:
    says: The same forecast does less well for the women aged 45-49.
    place: Predicting 15 Years Earlier
    from: contest
    where: cohort in ["35-39", "45-49"]
    test: last(coale_mcneil) > first(coale_mcneil)
    evidence: >-
      Coale-McNeil misses their share in a union by age 45 by
      {{ value "contest" "100 * coale_mcneil" "cohort == '45-49'" | digits 1 }} percentage points, though by only
      {{ value "contest_from_twelve" "100 * coale_mcneil" "cohort == '45-49'" | digits 1 }} without their unions before age 12.

tables:
  parameters:
    caption: Five curves, as published and as refitted.
    from: compared
    groups:
      - column: sample
        labels:
          cohort: Women aged 35-39
          earlier: The same women, 15 years earlier
          households: Household schedule, ages 15-49
    rows:
      - {column: curve, label: Curve}
      - column: parameter
        label: Parameter
        labels: {mean: Mean age, sd: Standard deviation, A: 'Marriageability at 15, $A$', decay: 'Its decay, $r$', ever: Ever in a union}
    cells:
      - {value: published_estimate, label: Published, check: parameters}
      - {value: estimate, label: Refitted, digits: 5}
      - {value: se, label: Standard error, digits: 3}
    notes: The standard errors are ours, and treat the survey as a simple random sample.
  forecast_errors:
    caption: Per cent in a union by a later birthday, as observed and as forecast from ages 20-24.
    from: outcomes
    groups: [{column: sample, labels: {all women: All women, no union before 12: Without unions before age 12}}]
    rows: [{column: cohort, label: Age in 1976}]
    cells:
      - {value: women, label: Women, digits: 0}
      - {value: birthday, label: By age, digits: 0}
      - {value: observed, label: Observed, scale: 100, digits: 1}
      - {from: forecasts, where: curve == "coale_mcneil", value: ever_married, se: se, under: Coale-McNeil, label: Forecast, scale: 100, digits: 1}
      - {from: forecasts, where: curve == "coale_mcneil", value: error, under: Coale-McNeil, label: Error, scale: 100, digits: 1, sign: true}
      - {from: forecasts, where: curve == "hernes", value: ever_married, se: se, under: Hernes, label: Forecast, scale: 100, digits: 1}
      - {from: forecasts, where: curve == "hernes", value: error, under: Hernes, label: Error, scale: 100, digits: 1, sign: true}
    notes: Standard errors are in parentheses. The birthday is the last that every woman of the cohort had passed.

figures:
  cohort:
    caption: First unions by age among women aged 35-39, with both curves.
    alt: Unions peak near age 18. Both curves follow the scattered points, and Hernes’s is slightly higher at the peak.
    from: coale_mcneil.fitted
    x: {column: age, label: Age in completed years}
    y: {label: Entering a first union (%), scale: 100, from: 0}
    layers:
      - {line: expected, label: Coale-McNeil}
      - {line: expected, from: hernes.fitted, label: Hernes}
      - {points: observed, label: Observed}
  households:
    caption: Women ever in a union, by age in the household schedule.
    alt: The share rises steeply from age 15 to 25 and levels off in the thirties. The curve follows it closely.
    from: current_status.fitted
    x: {column: exact_age, label: Age}
    y: {label: Ever in a union (%), scale: 100, from: 0, to: 100}
    layers:
      - {line: expected_cumulative, label: Coale-McNeil}
      - {points: observed_cumulative, label: Observed}
  forecasts:
    caption: Each cohort’s first unions, and the curves fitted to what was known when it was aged 20-24.
    alt: Four panels. Coale-McNeil follows the cohort aged 35-39 and overshoots the other three. Hernes stays near all four.
    from: forecast_curves
    where: sample == "all women"
    x: {column: age, label: Exact age}
    y: {label: Ever in a union (%), scale: 100, from: 0}
    panels: {by: cohort, label: Aged, columns: 2}
    layers:
      - {period: [20, 24], label: Last ages known}
      - {line: ever_married, series: curve, labels: {coale_mcneil: Coale-McNeil, hernes: Hernes}}
      - {points: observed, from: observed_curves, label: Observed}

references:
  hernes:
    author: Hernes
    year: 1972
    entry: >-
      Hernes, Gudmund. 1972. “The Process of Entry into First Marriage.” *American Sociological Review* 37: 173-182.
  nuptiality:
    author: Rodríguez
    year: n.d.-a
    entry: >-
      Rodríguez, Germán. n.d.-a. *Nuptiality Models.* A page of his course in demographic methods, in the GitHub
      repository grodri/grodri.github.io.
  tutorial:
    author: Rodríguez
    year: n.d.-b
    entry: >-
      Rodríguez, Germán. n.d.-b. *Stata Tutorial*, section 5.3.7, “A Coale-McNeil Fit.” In the same repository.
