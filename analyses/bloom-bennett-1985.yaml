# The paper's three surveys are not at hand. So this spec sets its tables as printed, works out what
# the printed estimates imply, and tests the prose against them. An appendix tries the estimator on
# simulated surveys.
version: 1
title: Marriage patterns in the United States
subtitle: Bloom and Bennett (1985), checked as far as its printed tables allow
abstract: >-
  {{ cite "paper" }} fit the Coale-McNeil curve to three surveys of American women, and find that younger cohorts
  do not marry much later, but that fewer of them will ever marry. We do not have their surveys, so **nothing here
  reproduces their estimates**. We test their tables against each other, and their text against their tables.
template: ../templates/bloom-bennett-1985.md
reproduces: paper
finding: >-
  The paper’s main conclusions agree with its tables, but {{ value "checks.likelihood" "count(verdict != 'agrees')" }} of the
  {{ value "checks.likelihood" "count()" }} log-likelihoods in its Table I, all from one survey, do not follow from the
  estimates beside them.
key_figure: trends
counterpart: {report: nsfg-1982, about: the same models on the 1982 National Survey of Family Growth}

data:
  printed:
    file: ../data/bloom-bennett-1985/tables.csv
    source: Bloom and Bennett (1985), Tables I-V
    origin: published
  survey_years:
    source: Bloom and Bennett (1985), section III
    origin: published
    inline: |
      survey,year
      NSFG,1976
      CPS,1982
      NLS,1978
  stand_ins:
    file: ../data/bloom-bennett-1985/assumed-cells.csv
    source: Our stand-ins for illegible estimates
    origin: assumed
  samples:
    file: ../data/bloom-bennett-1985/assumed-samples.csv
    source: Our guesses at the make-up of the samples
    origin: assumed
  other_reading:
    source: Another reading of one damaged sample size
    origin: assumed
    inline: |
      survey,cohort,from_age,to_age,n
      CPS,26-30,26,31,6532

views:
  # Table I, with a row for each cohort of each survey.
  table1: {from: printed, where: table == "I"}
  table1_estimates: {from: table1, where: term == "(constant)"}
  cohorts:
    from: table1
    wider: {rows: [survey, cohort], names: [parameter], values: estimate}
    derive: {from_age: first_number(cohort), to_age: last_number(cohort) + 1}
  # The NSFG holds only the ever-married, and so needs a likelihood of its own throughout.
  nsfg_cohorts: {from: cohorts, where: survey == "NSFG"}
  other_cohorts: {from: cohorts, where: survey != "NSFG"}
  sizes: {from: cohorts, select: [survey, cohort, "n"]}

  by_birth:
    from: table1_estimates
    join: {with: survey_years, on: [survey]}
    derive: {born: year - (first_number(cohort) + last_number(cohort)) / 2}
  # The NSFG and the CPS saw the same five cohorts, six years apart.
  nsfg_means: {from: by_birth, where: survey == "NSFG" and parameter == "mean"}
  same_cohorts:
    from: by_birth
    join: {with: nsfg_means, on: [born, parameter], prefix: nsfg_, unmatched: keep}
    derive: {gap: estimate - nsfg_estimate, gap_se: sqrt(se ^ 2 + nsfg_se ^ 2)}
    where: survey == "CPS" and parameter == "mean"

  # What Table I's estimates imply for the rest of its rows.
  implied: {from: [implied_nsfg.parameters, implied_others.parameters], join: {with: sizes, on: [survey, cohort]}}
  implied_totals: {from: [implied_nsfg.summary, implied_others.summary], derive: {minus_log_likelihood: -log_likelihood}}
  implied_married:
    from: implied_others.summary
    join: {with: other_cohorts, on: [survey, cohort], prefix: printed_}
    derive: {still_to_marry: printed_ever - married_share}
  excess: {from: checks.likelihood, derive: {excess: published / computed - 1}}
  reread_likelihood: {from: implied_reread.summary, join: {with: checks.likelihood, on: [survey, cohort]}}

  # The legible effects of Tables II-IV, and the largest in each fit.
  effects:
    from: printed
    where: table in ["II", "III", "IV"] and term not in ["(constant)", "(none)"] and present(estimate)
  largest_effects:
    from: effects
    summarize: {by: [table, model, cohort, parameter], term: "at_max(term, abs(estimate))"}
  race_gaps: {from: effects, where: table == "III" and parameter == "ever" and term == "black"}
  minor_effects: {from: effects, where: 'table == "II" and term in ["black", "catholic", "rural"]'}

  # Every printed fit, with our guesses at its sample and at its illegible estimates.
  given:
    from: printed
    join: {with: stand_ins, on: [table, model, cohort, parameter, term], unmatched: keep}
    derive: {estimate: "estimate ?? assumed"}
    where: parameter in ["mean", "sd", "ever"]
  fits:
    from: printed
    where: parameter == "minus_log_likelihood"
    join: [{with: sizes, on: [survey, cohort]}, {with: samples, on: [survey, cohort]}]
  nsfg_fits: {from: fits, where: survey == "NSFG"}
  other_fits: {from: fits, where: survey != "NSFG"}
  older_fits: {from: fits, where: table == "III" and model == 2 and from_age >= 36}

  # Table V against the fits of Table III that it repeats.
  table3_older: {from: printed, where: table == "III" and model == 2 and first_number(cohort) >= 36 and term != "(none)"}
  table5: {from: printed, where: table == "V"}
  changes:
    from: table3_older
    join: {with: table5, on: &term [cohort, parameter, term], prefix: censored_}
    derive: {change: censored_estimate - estimate}
  censoring:
    from: changes
    join:
      - {with: implied_full.parameters, on: *term, prefix: full_}
      - {with: implied_censored.parameters, on: *term, prefix: short_}
    derive:
      # How far censoring would move an estimate by chance. Since the estimate from all the data is
      # efficient, the variance of the change is the censored estimate's variance less the full one's.
      change_sd: sqrt(short_se ^ 2 - full_se ^ 2)
      # Both estimates are rounded, so the true change may be smaller by one unit of the last digit.
      least_change: 'max(abs(change) - (parameter == "ever" ? 0.001 : 0.01), 0)'
      beyond_chance: least_change > 1.96 * change_sd
    where: term == "(constant)"

  # The simulated women behind each model, and what the fits to them recover.
  women1_nsfg: {from: nsfg.women, where: table == "I"}
  women1: {from: others.women, where: table == "I"}
  women2: {from: nsfg.women, where: table == "II"}
  women3a: {from: others.women, where: table == "III" and model == 1}
  women3b: {from: others.women, where: table == "III" and model == 2 or table == "IV" and model == 1}
  women4: {from: others.women, where: table == "IV" and model == 2}
  women5: {from: others.women, where: table == "V"}
  recovered:
    from: [fit1_nsfg.parameters, fit1.parameters, fit2.parameters, fit3a.parameters, fit3b.parameters, fit4.parameters, fit5.parameters]
    derive: {recovered_se: se}
  errors:
    from: recovered
    join: {with: printed, on: &cell [table, model, survey, cohort, parameter, term], prefix: printed_}
    derive: {z: (estimate - printed_estimate) / se}
    where: present(z)
  recovery:
    from: errors
    summarize: {by: [table], estimates: count(), covered: count(abs(z) < 1.96), rms: sqrt(mean(z ^ 2)), largest: max(abs(z))}

estimates:
  implied_others:
    title: What Table I implies, CPS and NLS
    method: implied-values
    curve: coale-mcneil
    data: other_cohorts
    by: [survey, cohort]
    coefficients: {data: table1_estimates}
    n: n
    age: &ages {from: from_age, to: to_age}
  implied_nsfg:
    title: What Table I implies, NSFG
    method: implied-values
    curve: coale-mcneil
    data: nsfg_cohorts
    by: [survey, cohort]
    coefficients: {data: table1_estimates}
    n: n
    age: *ages
    sample: ever-married
  implied_reread:
    title: What Table I implies with the other sample size
    method: implied-values
    curve: coale-mcneil
    data: other_reading
    by: [survey, cohort]
    coefficients: {data: table1_estimates}
    n: n
    age: *ages

  implied_full: &implied_full
    title: The standard errors that Table III implies
    method: implied-values
    curve: coale-mcneil
    data: older_fits
    by: [table, model, survey, cohort]
    coefficients: {data: given}
    n: n
    age: *ages
    shares: [black: black, {high_school: high_school, college: college}]
  implied_censored:
    <<: *implied_full
    title: The same without the last ten years
    censor_years: 10

  # With ages in completed years many women are identical, and tally puts them in one row with a count.
  nsfg: &survey
    title: Simulated surveys of ever-married women
    method: simulated-survey
    curve: coale-mcneil
    data: nsfg_fits
    by: [table, model, survey, cohort]
    coefficients: {data: given}
    n: n
    age: *ages
    ages: completed
    tally: true
    sample: ever-married
    shares: [black: black, {high_school: high_school, college: college}, catholic: catholic, rural: rural]
    seed: 1976
  others:
    <<: *survey
    title: Simulated surveys of all women
    data: other_fits
    sample: all
    shares:
      - black: black
      - {high_school: high_school, college: college}
      - rural: rural
      - father_blue_collar: father_blue_collar
      - parent_absent: parent_absent
    seed: 1982

  # Each later fit repeats this one, but for the keys that it gives.
  fit1: &recovery
    title: Recovery of Table I, CPS and NLS
    method: coale-mcneil
    data: women1
    by: [table, model, survey, cohort]
    individuals: {age: age, age_at_marriage: age_at_marriage, ages: completed}
    weight: {column: count, kind: frequency}
    likelihood_ratio: false
  fit1_nsfg:
    <<: *recovery
    title: Recovery of Table I, NSFG
    data: women1_nsfg
    individuals: {age: age, age_at_marriage: age_at_marriage, ages: completed, sample: ever-married}
  fit2:
    <<: *recovery
    title: Recovery of Table II
    data: women2
    individuals: {age: age, age_at_marriage: age_at_marriage, ages: completed, sample: ever-married}
    covariates: {mean: [black, high_school, college, catholic, rural]}
  fit3a:
    <<: *recovery
    title: Recovery of Table III, first model
    data: women3a
    covariates: {mean: [black, high_school, college]}
  fit3b:
    <<: *recovery
    title: Recovery of the second model of Table III and the first of Table IV
    data: women3b
    covariates: {mean: [black, high_school, college], ever: [black, high_school, college]}
  fit4:
    <<: *recovery
    title: Recovery of Table IV, second model
    data: women4
    covariates:
      mean: [black, high_school, college, rural, father_blue_collar, parent_absent]
      ever: [black, high_school, college]
  fit5:
    <<: *recovery
    title: Recovery of Table V
    data: women5
    individuals: {age: age, age_at_marriage: age_at_marriage, ages: completed, censor_years: 10}
    covariates: {mean: [black, high_school, college], ever: [black, high_school, college]}

checks:
  standard_errors:
    title: Table I, standard errors implied by its estimates
    consistency: true
    computed: implied.se
    published: printed.se
    on: [survey, cohort, parameter]
    where: table == "I" and term == "(constant)"
    tolerance:
      - within: half_unit + 3 * computed / sqrt(n)
        because: A standard error estimated from $N$ women varies by about $1/\sqrt{N}$ of itself. We allow three times that, and the rounding.
    unexplained:
      - row: {survey: CPS, cohort: 26-30, parameter: [mean, sd]}
        within: 0.011
        note: Too small for the $N$ in our scan. It would agree if the first digit of $N$ were 6.
  married:
    title: Table I, proportions married implied by its estimates
    consistency: true
    computed: implied_married.married_share
    published: printed.estimate
    on: [survey, cohort]
    where: parameter == "ever_married_at_survey"
    tolerance:
      - within: 2 * half_unit + 3 * sqrt(still_to_marry / n)
        because: >-
          The fit ties P(EM) to $E$, so the two can part only through the women who have yet to marry. We allow three
          standard errors of their share, and the rounding of both P(EM) and $E$.
    unexplained:
      - row: {survey: CPS, cohort: 46-50}
        printed: .951
        note: At these ages P(EM) must be almost $E$. The scan turns 7 into 1 elsewhere, so the paper may have .957.
  likelihood:
    title: Table I, log-likelihoods implied by its estimates
    consistency: true
    computed: implied_totals.minus_log_likelihood
    published: printed.estimate
    on: [survey, cohort]
    where: table == "I" and parameter == "minus_log_likelihood"
    tolerance:
      - within: 3 * log_likelihood_sd
        because: Three standard deviations of the log-likelihood over samples of this size.
    unexplained:
      - row: {survey: CPS}
        count: 5
        within: 0.3 * computed
        note: In every CPS row, $-\ln L$ is higher than the printed estimates and $N$ imply.
  recovery:
    title: Tables I-V, estimates recovered from simulated surveys
    computed: recovered.estimate
    published: printed.estimate
    on: *cell
    where: term != "(none)" and present(estimate)
    tolerance:
      - within: 4 * recovered_se
        because: >-
          Four standard errors of the simulated fit. A sound estimator strays further in one estimate of 16,000,
          and so somewhere in these five tables about once in 80 simulations.

claims:
  stable-age:
    says: The mean age at marriage rose by only a year over twenty years of cohorts in the NSFG, and by less in the other surveys.
    place: section IV.A
    from: cohorts
    test: >-
      round(first(mean, survey == "NSFG") - last(mean, survey == "NSFG"), 1) <= 1
      and first(mean, survey == "CPS") - last(mean, survey == "CPS") < 1
      and first(mean, survey == "NLS") - last(mean, survey == "NLS") < 1
    evidence: >-
      The rise is {{ value "cohorts" "first(mean) - last(mean)" "survey == 'NSFG'" | digits 2 }} years in the NSFG,
      {{ value "cohorts" "first(mean) - last(mean)" "survey == 'CPS'" | digits 2 }} in the CPS, and
      {{ value "cohorts" "first(mean) - last(mean)" "survey == 'NLS'" | digits 2 }} between the two cohorts of the NLS.
  fewer-marry:
    says: The share who will ever marry falls with each CPS cohort, and the share who never will has tripled.
    place: sections IV.A and V
    from: cohorts
    where: survey == "CPS"
    test: all(ever < (lead(ever) ?? 1)) and round((1 - first(ever)) / (1 - last(ever))) == 3
    evidence: >-
      The share never marrying goes from {{ value "cohorts" "1 - last(ever)" "survey == 'CPS'" | percent 1 }} to
      {{ value "cohorts" "1 - first(ever)" "survey == 'CPS'" | percent 1 }}. The last is a forecast.
  education-timing:
    says: Education matters more than any other trait for the age at which women marry.
    place: abstract
    from: largest_effects
    where: parameter == "mean"
    test: term in ["high_school", "college"]
    evidence: >-
      It has the largest legible effect in
      {{ value "largest_effects" "count(term in ['high_school', 'college'])" "parameter == 'mean'" }} of the
      {{ value "largest_effects" "count()" "parameter == 'mean'" }} fits of Tables II–IV.
  race-incidence:
    says: In all but the oldest cohort, race matters more than education for whether women marry.
    place: abstract and section IV.B
    from: largest_effects
    where: parameter == "ever" and cohort != "46-50"
    test: term == "black"
    evidence: >-
      It has the largest legible effect in
      {{ value "largest_effects" "count(term == 'black')" "parameter == 'ever' and cohort != '46-50'" }} of
      {{ value "largest_effects" "count()" "parameter == 'ever' and cohort != '46-50'" }} fits, though some of their
      effects of education are illegible.
  race-widens:
    says: The gap by race in the share who ever marry has grown from cohort to cohort.
    place: sections IV.B and V
    from: race_gaps
    test: estimate < (lead(estimate) ?? 0)
    evidence: >-
      In the CPS it goes from {{ value "race_gaps" "last(-estimate)" | scale 100 | digits 0 }} points to
      {{ value "race_gaps" "first(-estimate)" | scale 100 | digits 0 }}.
  two-thirds:
    says: Of women aged 26–30 who did not finish high school, 66% of black women will marry, and 91% of white women.
    place: section V
    from: printed
    where: table == "III" and model == 2 and cohort == "26-30" and parameter == "ever"
    test: >-
      round(sum(estimate, term in ["(constant)", "black"]), 2) == 0.66 and round(sum(estimate, term == "(constant)"), 2) == 0.91
    evidence: Table III gives both, though the second is for all women who are not black.
  significant:
    says: In the NSFG, the effects of race, religion and rural childhood are statistically significant, though trivial.
    place: section IV.B
    from: minor_effects
    test: mean(starred == "no") > 0.5
    evidence: >-
      Table II marks {{ value "minor_effects" "count(starred == 'yes')" }} of the {{ value "minor_effects" "count()" }}
      legible ones as not significant at its .01 level. The text may mean a joint test, but none is printed.
  censored-effects:
    says: Dropping the last ten years hardly changes the effects on the mean age.
    place: section IV.C
    from: changes
    where: parameter == "mean" and term != "(constant)" and present(change) and present(se)
    test: abs(change) < se
    evidence: >-
      No legible one moves by more than
      {{ value "changes" "max(abs(change))" "parameter == 'mean' and term != '(constant)' and present(change)" | digits 2 }} years.
  close-fit:
    says: The curve fits the CPS closely, except at the peak.
    place: section IV.A
    needs: the observed shares of Figure III, which are drawn but not printed

paper:
  - {item: Table I, about: Estimates without covariates, shown: table1}
  - {item: Table II, about: "Estimates with covariates, NSFG", shown: table2}
  - {item: Table III, about: "Estimates with covariates, CPS", shown: table3}
  - {item: Table IV, about: "Estimates with covariates, NLS", shown: table4}
  - {item: Table V, about: "Estimates from artificially censored data, CPS", shown: table5}
  - {item: Figure I, about: "First-marriage rates by sex, 1963-81", needs: "the yearly rates, which the paper draws but does not print"}
  - {item: Figure II, about: "Median age at first marriage by sex, 1963-81", needs: "the yearly medians, which the paper draws but does not print"}
  - {item: Figure III, about: "Observed and fitted distributions, CPS", needs: "the observed shares. Figure III here only redraws the curves from the printed estimates"}

tables:
  table1:
    number: I
    caption: Estimates of the Coale-McNeil model without covariates, as printed.
    from: printed
    where: table == "I"
    groups: [{column: survey, labels: &surveys {NSFG: NSFG (1976), CPS: CPS (1982), NLS: NLS (1978)}}]
    rows: [cohort]
    columns:
      - column: parameter
        labels: {mean: $\mu$, sd: $\sigma$, ever: $E$, minus_log_likelihood: $-\ln L$, n: $N$, ever_married_at_survey: P(EM)}
    value: estimate
    se: &printed_se {value: se, where: present(se_reading)}
    mark: &marks '(starred == "yes" ? "*" : "") + (reading == "inferred" ? "†" : reading == "doubtful" ? "‡" : "")'
    leading_zero: false
    thousands: false
    notes:
      - P(EM) is the proportion married at the survey. The NSFG sample holds only such women, and so has no $E$.
      - &reading Legible standard errors are in parentheses. In our scan † has a restored digit, ‡ is doubtful, and a dash is illegible.
  # Tables III to V repeat this layout.
  table2: &by_variable
    number: II
    caption: "Estimates with covariates, as printed: NSFG (1976)."
    from: printed
    where: table == "II"
    groups:
      - column: parameter
        labels: {mean: 'Mean age, $\mu$', sd: 'Standard deviation, $\sigma$', ever: 'Ever marrying, $E$', minus_log_likelihood: Fit}
    rows:
      - column: term
        label: Variable
        labels:
          (constant): Constant
          black: Black
          high_school: Ed = HS
          college: Ed > HS
          catholic: Catholic
          rural: Rural
          father_blue_collar: Dad = blue
          parent_absent: Broken HH
          (none): $-\ln L$
    columns: [{column: cohort, label: Age in 1976}]
    value: estimate
    se: *printed_se
    mark: *marks
    leading_zero: false
    thousands: false
    notes: [*reading, 'As in the paper, \* marks a coefficient that is *not* significant at the .01 level.']
  table3:
    <<: *by_variable
    number: III
    caption: "Estimates with covariates, as printed: CPS (1982)."
    where: table == "III"
    columns: [{column: model, labels: {1: 'Covariates on $\mu$, by age in 1982', 2: 'Covariates on $\mu$ and $E$, by age in 1982'}}, cohort]
  table4:
    <<: *by_variable
    number: IV
    caption: "Estimates with covariates, as printed: NLS (1978)."
    where: table == "IV"
    columns: [{column: model, labels: {1: "Race and education, by age in 1978", 2: "With background, by age in 1978"}}, cohort]
  table5:
    <<: *by_variable
    number: V
    caption: "Estimates from artificially censored data, as printed: CPS (1982) censored to 1972."
    where: table == "V"
    columns: [{column: cohort, label: Age in 1972, labels: {36-40: 26-30, 41-45: 31-35, 46-50: 36-40}}]
  implied_errors:
    caption: The standard errors of Table I, as printed and as implied by its estimates and $N$.
    from: table1_estimates
    groups: [{column: survey, labels: *surveys}]
    rows: [cohort]
    columns: [{column: parameter, labels: {mean: 'Mean age, $\mu$', sd: 'Standard deviation, $\sigma$', ever: 'Ever marrying, $E$'}}]
    leading_zero: false
    cells:
      - {value: se, label: Printed}
      - {from: implied, value: se, label: Implied, digits: 'parameter == "ever" ? 4 : 3'}
  implied_totals:
    caption: The proportions married and log-likelihoods of Table I, as printed and as implied by its estimates and $N$.
    from: table1
    groups: [{column: survey, labels: *surveys}]
    rows: [cohort]
    leading_zero: false
    thousands: false
    cells:
      - {value: estimate, where: parameter == "ever_married_at_survey", under: P(EM), label: Printed}
      - {from: implied_married, value: married_share, under: P(EM), label: Implied, digits: 3}
      - {value: estimate, where: parameter == "minus_log_likelihood", under: $-\ln L$, label: Printed}
      - {from: implied_totals, value: minus_log_likelihood, under: $-\ln L$, label: Implied, digits: 1}
      - {from: excess, value: 100 * excess, under: $-\ln L$, label: Excess (%), digits: 1, sign: true, leading_zero: true}
  censoring:
    caption: How the constants change when the last ten years are censored, and how far chance alone would move them.
    from: censoring
    rows: [{column: parameter, label: Constant of, labels: {mean: 'Mean age, $\mu$', sd: 'Standard deviation, $\sigma$', ever: 'Ever marrying, $E$'}}]
    columns: [{column: cohort, label: Age in 1982}]
    leading_zero: false
    cells:
      - {value: change, label: Change, sign: true, digits: 'parameter == "ever" ? 3 : 2', mark: 'beyond_chance ? "§" : ""'}
      - {value: change_sd, label: SD, digits: 'parameter == "ever" ? 4 : 3'}
    notes: >-
      The change is Table V less the second model of Table III, and SD is its standard deviation if the model holds.
      § marks a change of over 1.96 SD, after allowing for rounding.
  recovery:
    caption: How far the fits to simulated surveys fall from the estimates that the surveys were drawn from.
    from: recovery
    rows: [{column: table, label: Table}]
    cells:
      - {value: estimates, label: Legible estimates, digits: 0}
      - {value: covered, label: Within 1.96 standard errors, digits: 0}
      - {value: rms, under: "Error, in standard errors", label: Root mean square, digits: 2}
      - {value: largest, under: "Error, in standard errors", label: Largest, digits: 2}
  samples:
    caption: What we assume of each sample.
    from: samples
    groups: [{column: survey, labels: *surveys}]
    rows: [cohort]
    leading_zero: false
    cells:
      - {value: from_age, under: Exact ages, label: From}
      - {value: to_age, under: Exact ages, label: To}
      - {value: black, under: &share Share of the cohort, label: Black}
      - {value: high_school, under: *share, label: Ed = HS}
      - {value: college, under: *share, label: Ed > HS}
      - {value: catholic, where: catholic > 0, under: *share, label: Catholic}
      - {value: rural, where: rural > 0, under: *share, label: Rural}
      - {value: father_blue_collar, where: father_blue_collar > 0, under: *share, label: Dad = blue}
      - {value: parent_absent, where: parent_absent > 0, under: *share, label: Broken HH}
  stand_ins:
    caption: What the simulation uses in place of each illegible estimate.
    from: stand_ins
    rows:
      - table
      - model
      - {column: cohort, label: Age at survey}
      - {column: parameter, labels: {mean: $\mu$, sd: $\sigma$, ever: $E$}}
      - column: term
        label: Variable
        labels: {(constant): Constant, black: Black, high_school: Ed = HS, college: Ed > HS, catholic: Catholic,
          rural: Rural, father_blue_collar: Dad = blue, parent_absent: Broken HH}
    leading_zero: false
    cells: [{value: assumed, label: Assumed}, {value: taken_from, label: Taken from}]

figures:
  trends:
    caption: The mean age at marriage and the share who ever marry, by cohort, from Table I.
    alt: Two panels by year of birth. The mean age rises by a year or less, and the share who ever marry falls ever faster.
    from: by_birth
    where: parameter != "sd"
    x: {column: born, label: Year of birth (middle of the cohort)}
    y: {label: Estimate}
    panels: {by: parameter, labels: {mean: Mean age at marriage, ever: Proportion ever marrying}, free_y: true}
    layers:
      - {line: estimate, series: survey, labels: *surveys}
      - {points: estimate, series: survey, labels: *surveys, low: estimate - 1.96 * se, high: estimate + 1.96 * se}
    notes: The bars are 95% intervals, where the standard error is legible. They assume that the curve is right.
  distributions:
    number: III
    caption: The fitted first-marriage distributions of four CPS cohorts, from the printed estimates.
    alt: Four panels, in each of which the curve peaks in the late teens and has a long right tail.
    from: implied_others.schedule
    where: survey == "CPS" and cohort != "26-30" and age in 14..49
    x: {column: age, label: Age}
    y: {label: Proportion marrying, from: 0, to: 0.16}
    panels: {by: cohort, label: Aged, columns: 2}
    layers: [{line: marrying}]

references:
  paper:
    author: Bloom and Bennett
    year: 1985
    entry: >-
      Bloom, David E., and Neil G. Bennett. 1985. *Marriage Patterns in the United States.* Working Paper No. 1701,
      National Bureau of Economic Research.
  curve:
    author: Rodríguez and Trussell
    year: 1980
    entry: >-
      Rodríguez, Germán, and James Trussell. 1980. *Maximum Likelihood Estimation of the Parameters of Coale’s Model
      Nuptiality Schedule from Survey Data.* Technical Bulletin No. 7, World Fertility Survey. As cited in the paper; we
      have not seen it.
