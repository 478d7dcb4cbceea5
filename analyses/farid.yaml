# Farid prints formulas and no data. This spec builds a population from stated assumptions,
# decomposes its marriages in his three ways, and works his formulas out a second time as a check.
version: 1
title: Why the number of marriages changes
subtitle: Farid’s three decompositions, on an assumed population
abstract: >-
  Farid split the change in a year’s first marriages into the effects of marriage rates, of the numbers single and
  of the choice of partners. His paper has formulas and no data, so this report applies them to a population that
  is built from a few stated assumptions, and checks his identities on it. **Its numbers describe no real place or time.**
template: ../templates/farid.md
reproduces: farid
finding: >-
  On an assumed population his identities hold, and his sex-ratio component, as we reconstruct it, is
  {{ value "frozen.sex_ratio" "sex_ratio" "convention == 'surplus'" | digits 0 | signed | thousands }} marriages even when
  the ratio of men to women stays the same at every age.
key_figure: men_steps
counterpart:
  report: farid-us
  about: all three models on US marriages, and another has the unisexual model for England and Wales

data:
  assumptions:
    file: ../data/farid/assumptions.csv
    source: Assumptions chosen for this report
    origin: assumed
  ages:
    file: ../data/farid/ages.csv
    source: Assumptions chosen for this report
    origin: assumed

views:
  # The assumed population. Appendix A of the report states these formulas.
  people:
    from: assumptions
    join: ages
    derive:
      population: round(cohort * exp(-decline * (age - 15)) * (1 + boom * exp(-((age - 21) / 4)^2 / 2)))
      married_before: ever * normal_cdf(log((age - 14) / (median_age - 14)) / spread)
      married_after: ever * normal_cdf(log((age - 13) / (median_age - 14)) / spread)
      single: round(population * (1 - (married_before + married_after) / 2))
      seeking: population * (married_after - married_before)
  bachelors:
    from: people
    where: sex == "male"
    derive: {groom_age: age, men: single, men_seeking: seeking}
    select: [period, groom_age, men, men_seeking, gap]
  spinsters:
    from: people
    where: sex == "female"
    derive: {bride_age: age, women: single, women_seeking: seeking}
    select: [period, bride_age, women, women_seeking]
  men_choose:
    from: bachelors
    join: {with: spinsters, on: period, many: true}
    by: [period, groom_age]
    derive:
      appeal: exp(-((groom_age - bride_age - gap) / 4)^2 / 2)
      by_men: men_seeking * appeal * women_seeking / sum(appeal * women_seeking)
  couples:
    from: men_choose
    by: [period, bride_age]
    derive:
      by_women: women_seeking * appeal * men_seeking / sum(appeal * men_seeking)
      marriages: round(2 * by_men * by_women / (by_men + by_women))

  # The same people, with each age divided between the sexes as it was in the earlier period.
  age_totals:
    from: people
    by: [period, age]
    derive: {both_sexes: sum(single)}
  frozen_people:
    from: age_totals
    by: [sex, age]
    derive: {single: both_sexes * first(single) / first(both_sexes)}

  # The two sides of each identity. The earlier period comes first in every frame, so
  # first() and last() stand for the two periods.
  counted:
    from: couples
    summarize: {change: 'sum(marriages, period == "later") - sum(marriages, period == "earlier")'}
  models:
    from: [men.components, women.components, joint.components, bisexual.components]
    name: model
    derive: {model: 'replace(model, ".components", "")'}
  summed:
    from: models
    join: counted
    summarize: {by: model, components: 'sum(estimate, part_of == "total")', change: first(change)}
  grooms:
    from: couples
    summarize: {by: [period, groom_age], rate: sum(marriages) / first(men)}
  male_ages:
    from: people
    where: sex == "male"
    derive: {groom_age: age}
  male_shares:
    from: male_ages
    join: {with: grooms, on: [period, groom_age]}
    by: period
    derive: {T: sum(population), S: sum(single) / sum(population), h: single / sum(single)}
  factors:
    from: male_shares
    summarize:
      by: age
      base: first(rate) * last(single)
      c1: 1 - first(S) / last(S)
      c2: 1 - first(T) / last(T)
      c3: 1 - first(h) / last(h)
  formula5:
    from: factors
    derive:
      celibacy: c1 * base
      size: (1 - c1) * c2 * base
      age_structure: (1 - c1) * (1 - c2) * c3 * base
  formula5_terms:
    from: formula5
    longer: {columns: [celibacy, size, age_structure], names: component, values: term}
    derive: &in_words {component: 'replace(component, "_", " ")'}
  men_terms: {from: men.by_age, derive: *in_words}
  partner_rows:
    from: joint.by_cell
    where: component == "partner_choice"
    summarize: {by: groom_age, gained: 'sum(max(estimate, 0))', lost: '-sum(min(estimate, 0))'}
  joint_rows:
    from: joint.by_age
    where: sex == "male"
  scarcer:
    from: couples
    derive: {at_risk: 'min(men, women)', sex_ratio: men / women}
  scarcer_cells:
    from: scarcer
    summarize:
      by: [groom_age, bride_age]
      rate: first(marriages) / first(at_risk)
      composition: rate * (last(at_risk) - first(at_risk))
      # The number at risk in the later period, if the scarcer sex had kept its earlier ratio to the other.
      at_old_ratio: 'first(sex_ratio) > 1 ? last(men) / first(sex_ratio) : last(women) * first(sex_ratio)'
      from_ratio: rate * (last(at_risk) - at_old_ratio)
  formula20:
    from: scarcer_cells
    summarize: {by: groom_age, composition: sum(composition), sex_ratio: sum(from_ratio)}
  bisexual_rows:
    from: bisexual.by_cell
    summarize:
      by: groom_age
      composition: sum(estimate, component == "composition")
      sex_ratio: sum(estimate, component == "sex_ratio")

  # For the tables and figures.
  unisexual:
    from: models
    where: model in ["men", "women"]
  sexes:
    from: [men.periods, women.periods]
  rates:
    from: [men.rates, women.rates]
  sexes_by_age:
    from: [men.by_age, women.by_age]

estimates:
  # The other estimates copy this one with <<, and change what differs.
  joint: &tables
    title: The joint model
    method: marriage-decomposition
    model: joint
    from: earlier
    to: later
    marriages: {data: couples, period: period, groom_age: groom_age, bride_age: bride_age, count: marriages}
    singles: {data: people, period: period, sex: sex, age: age, count: single}
  bisexual: {<<: *tables, title: The bisexual model, model: bisexual}
  frozen:
    <<: *tables
    title: The bisexual model, with the ratio of the sexes frozen at each age
    model: bisexual
    singles: {data: frozen_people, period: period, sex: sex, age: age, count: single}
  men:
    <<: *tables
    title: The unisexual model for men
    model: unisexual
    sex: male
    population: {data: people, period: period, sex: sex, age: age, count: population}
  women:
    <<: *tables
    title: The unisexual model for women
    model: unisexual
    sex: female
    population: {data: people, period: period, sex: sex, age: age, count: population}

checks:
  totals:
    title: Each model’s components sum to the change that is counted directly
    computed: summed.components
    equals: summed.change
    on: model
    tolerance: &exact {within: 1e-6, because: The identity is exact; this allows only for the computer’s rounding.}
  formula5:
    title: Celibacy, size and age structure are the three terms of formula (5), at each age of men
    computed: men_terms.estimate
    equals: formula5_terms.term
    on: [age, component]
    tolerance: *exact
  partners:
    title: At each age of groom, partner choice adds as many marriages as it takes away
    computed: partner_rows.gained
    equals: partner_rows.lost
    on: groom_age
    tolerance: *exact
  margins:
    title: Summed over brides, the joint model is the unisexual model for men
    computed: joint_rows.estimate
    equals: men.by_age.estimate
    where: part_of == "total"
    on: [age, component]
    tolerance: *exact
  formula20:
    title: Bisexual composition is that of formula (20), at each age of groom
    computed: bisexual_rows.composition
    equals: formula20.composition
    on: groom_age
    tolerance: *exact
  sex_ratio:
    title: The sex-ratio component is the effect of leaving each cell’s earlier ratio, at each age of groom
    computed: bisexual_rows.sex_ratio
    equals: formula20.sex_ratio
    on: groom_age
    tolerance: *exact
  frozen:
    title: The part between ages is the whole sex-ratio component of a population with frozen ratios
    computed: bisexual.sex_ratio.between_ages
    equals: frozen.sex_ratio.sex_ratio
    on: convention
    tolerance: *exact

paper:
  - {item: Section 4, about: The unisexual formulas, shown: [unisexual, men_steps, by_age]}
  - {item: Section 5, about: The joint formulas, shown: [partner_choice, brides]}
  - item: Section 6
    about: The bisexual formulas
    shown: [bisexual_steps, bisexual_cells, readings]
    needs: a legible copy of the formula that splits composition, which is reconstructed here

tables:
  assumptions:
    from: assumptions
    caption: The assumptions from which the population is built.
    columns:
      - &sexes {column: sex, labels: {male: Men, female: Women}}
      - &periods {column: period, labels: {earlier: Earlier, later: Later}}
    cells_as: rows
    cells:
      - {value: cohort, label: 'Cohort size, $C$'}
      - {value: decline, label: 'Decline with age, $d$'}
      - {value: boom, label: 'Baby boom, $B$', digits: 2}
      - {value: ever, label: 'Share who ever marry, $E$'}
      - {value: median_age, label: 'Their median age at marriage, $\mu$'}
      - {value: spread, label: 'Spread, $\sigma$'}
      - {value: gap, label: 'Preferred age gap, $g$'}
  population:
    from: sexes
    caption: The population that results, at ages 15 to 49.
    columns: [*sexes, *periods]
    cells_as: rows
    cells:
      - {value: population, label: 'Population, $T$'}
      - {value: singles, label: Single}
      - {value: single_share, label: 'Per cent single, $100\,S$', scale: 100, digits: 1}
      - {value: marriages, label: First marriages}
      - {value: rate, label: 'Marriages per 1,000 single', scale: 1000, digits: 1}
  unisexual:
    from: unisexual
    caption: The unisexual decomposition, for each sex.
    rows: &nested
      - column: component
        labels:
          nuptiality: Nuptiality
          composition: Composition
          celibacy: '&emsp;*Celibacy*'
          size: '&emsp;*Size*'
          age_structure: '&emsp;*Age structure*'
          sex_ratio: '&emsp;*Sex ratio*'
          equal_growth: '&emsp;*Equal growth*'
          partner_choice: Partner choice
          interaction: Interaction
          total: Total change
    columns: &models
      - column: model
        labels: {men: Men, women: Women, joint: Joint, bisexual: Bisexual}
    value: estimate
    digits: 0
    sign: true
    notes: &parts Numbers of marriages, each rounded on its own. The components in italics make up composition.
  compared:
    from: models
    caption: The four accounts of the same change.
    rows: *nested
    columns: *models
    value: estimate
    digits: 0
    sign: true
    notes: *parts
  readings:
    from: bisexual.sex_ratio
    caption: Two readings of the split of composition, in marriages.
    rows: [{column: convention, label: Both sexes grow like the, labels: {surplus: Sex in surplus, scarcer: Scarcer sex}}]
    digits: 0
    sign: true
    cells:
      - {value: equal_growth, label: Equal growth}
      - {value: sex_ratio, label: In all, under: Sex ratio}
      - {value: same_age, label: At the same age, under: Sex ratio}
      - {value: between_ages, label: Between ages, under: Sex ratio}

figures:
  rates:
    from: rates
    caption: First-marriage rates in the two periods.
    x: {column: age, label: Age}
    y: {label: 'Marriages per 1,000 single', scale: 1000}
    layers: [{line: rate, series: period, labels: {earlier: Earlier, later: Later}}]
    panels: {by: sex, labels: {male: Men, female: Women}}
  men_steps:
    from: men.components
    caption: How the components add up for men. The bar for composition sums the three before it.
    x: &steps
      column: component
      labels: &components
        nuptiality: Nuptiality
        celibacy: Celibacy
        size: Size
        age_structure: Age structure
        sex_ratio: Sex ratio
        equal_growth: Equal growth
        composition: Composition
        partner_choice: Partner choice
        interaction: Interaction
        total: Total change
    y: &change {label: Change in marriages}
    layers: &waterfall
      - {waterfall: estimate, totals: component == "total", subtotals: component == "composition", digits: 0}
  by_age:
    from: sexes_by_age
    where: part_of == "total"
    caption: The unisexual components at each age.
    x: {column: age, label: Age}
    y: *change
    layers: [{horizontal: 0}, {line: estimate, series: component, labels: *components}]
    panels: {by: sex, labels: {male: Men, female: Women}}
  partner_choice:
    from: joint.by_cell
    where: component == "partner_choice" and groom_age <= 35 and bride_age <= 35
    caption: The matrix of partner choice, to age 35. Over all brides’ ages, each row sums to zero.
    x: &bride {column: bride_age, label: Bride’s age}
    y: &groom {column: groom_age, label: Groom’s age}
    shade: *change
    layers: [{heat: estimate}]
  brides:
    from: joint.by_age
    where: component == "partner_choice" and sex == "female"
    caption: Partner choice by the bride’s age, the column sums of the matrix.
    x: {column: age, label: Bride’s age}
    y: *change
    layers: [{bars: estimate}]
    height: 0.45
  bisexual_steps:
    from: bisexual.components
    caption: How the components add up in the bisexual model. The bar for composition sums the two before it.
    x: *steps
    y: *change
    layers: *waterfall
  bisexual_cells:
    from: bisexual.by_cell
    where: component in ["nuptiality", "sex_ratio", "equal_growth", "interaction"] and groom_age <= 35 and bride_age <= 35
    caption: The bisexual components by the ages of groom and bride, to age 35.
    x: *bride
    y: *groom
    shade: *change
    layers: [{heat: estimate}]
    panels: {by: component, labels: *components, columns: 2}

references:
  farid:
    author: Farid
    year: n.d.
    entry: >-
      Farid, S. M. Demographic models for changing marriage frequencies. Our copy shows neither date nor journal;
      the latest work that it cites is of 1972.
