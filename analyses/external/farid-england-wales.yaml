# Get the two files with `banns fetch`, or name a folder that holds them with --data.
version: 1
title: Why marriages fell in England and Wales, 1971–2011
subtitle: Farid’s unisexual decomposition, decade by decade
abstract: >-
  Weddings in England and Wales fell from {{ value "women.periods" "marriages" "decade == '1971-1981' and period == 'the first year'" | digits 0 | thousands }}
  in 1971 to {{ value "women.periods" "marriages" "decade == '2001-2011' and period == 'the last year'" | digits 0 | thousands }} in 2011.
  We split each decade’s change, as {{ cite "farid" }} proposed, into the effects of marriage rates, of the share
  unmarried, of the size of the population and of the ages of the unmarried.
template: ../../templates/farid-england-wales.md
reproduces: farid
finding: >-
  On balance, marriage rates fell in each decade from 1971 to 2011, and the growing number of unmarried people made up
  for {{ value "offsets" "min(offset)" | percent 0 }} to
  {{ value "offsets" "max(offset)" | percent 0 }} of the loss in weddings.
key_figure: decades
counterpart: {report: farid, about: all three of Farid’s models and their formulas on an assumed population}

data:
  marriage_sheet: &workbook
    file: england-wales/marriagesworkbook2020.xlsx
    url: https://raw.githubusercontent.com/Francesca-Ye/marriage_ceremonies_religion/9a6e67e2a71dddf133f64caa7353e826b05dc0c3/data/raw_data/00-marriagesworkbook2020.xlsx
    sha256: 54701de0b4e91850322248e6f10fc064f3c4ee6f8fe5ec511eb57ccc2bb53ebd
    source: Office for National Statistics, marriages workbook 2020 (Open Government Licence)
    sheet: 4a
    where: year in [1971, 1981, 1991, 2001, 2011]
  rate_sheet: {<<: *workbook, sheet: 5a}
  population:
    file: england-wales/ew_population_1901_2016.csv
    url: https://raw.githubusercontent.com/Golder-Development/UK_Socio_Economic_Modelling/ec4f9108ca978e1d2727e245d5ee35a867cf5d41/data_sources/population/development_code/downloaded_sourcefiles/combined_population_data.csv
    sha256: 6037c1c89b35be0bf03355761c36916847920c7c044ee1a7fe42273750a86377
    source: Office for National Statistics, population estimates, compiled by Golder-Development (Open Government Licence)
    derive:
      year: YR
      sex: 'SEX == 1 ? "Men" : "Women"'
      ages: AGE ?? Agegroup # The label moves from one column to the other.
    where: year in [1971, 1981, 1991, 2001, 2011]
  decades:
    source: The years compared in this report
    inline: |
      decade,period,year
      1971-1981,the first year,1971
      1971-1981,the last year,1981
      1981-1991,the first year,1981
      1981-1991,the last year,1991
      1991-2001,the first year,1991
      1991-2001,the last year,2001
      2001-2011,the first year,2001
      2001-2011,the last year,2011
  # The rates have one decimal. These move them to the limits of their rounding.
  nudges:
    source: The limits of the rates’ rounding
    inline: |
      rounding,period,nudge
      steeper,the first year,0.05
      steeper,the last year,-0.05
      flatter,the first year,-0.05
      flatter,the last year,0.05

views:
  # Each sheet has a column for each sex and age, headed like "Men 20 to 24".
  marriage_cells: {from: marriage_sheet, longer: {except: year, names: heading, values: marriages}}
  rate_cells: {from: rate_sheet, longer: {except: year, names: heading, values: rate}}
  cells:
    from: marriage_cells
    join: {with: rate_cells, on: [year, heading]}
    derive:
      sex: 'heading startsWith "Men" ? "Men" : "Women"'
      age: replace(heading, sex + " ", "")
      all_ages: age == "Ages 16 and over"
      unmarried: 1000 * marriages / rate
      # The most that the rounding of the rate can move the number unmarried.
      slack: 1000 * marriages / (rate - 0.05) - unmarried
  # The total includes a few marriages at an unstated age, which are shared among the age groups.
  by_decade:
    from: cells
    join: {with: decades, on: year, many: true}
    by: [decade, period, sex]
    derive:
      marriages: marriages * sum(marriages, all_ages) / sum(marriages, not all_ages)
    where: not all_ages
  nudged:
    from: by_decade
    join: {with: nudges, on: period, many: true}
    derive: {unmarried: unmarried * rate / (rate + nudge)}
  adults:
    from: population
    join: {with: decades, on: year, many: true}
    where: first_number(ages) >= 15
    # The marriage tables start at 16, so four fifths of ages 15-19 are counted.
    summarize: {by: [decade, period, sex], people: 'sum(first_number(ages) == 15 ? 0.8 * POP : POP)'}

  totals:
    from: cells
    summarize:
      by: [year, sex]
      ratio: sum(unmarried, not all_ages) / sum(unmarried, all_ages)
      expected: 1
      not_stated: sum(marriages, all_ages) - sum(marriages, not all_ages)
      relative_slack: sum(slack) / sum(unmarried, all_ages)

  # Both sexes together, for the tables and figures.
  men_components: {from: men.components, derive: {sex: '"Men"'}}
  women_components: {from: women.components, derive: {sex: '"Women"'}}
  components: {from: [men_components, women_components]}
  periods: {from: [men.periods, women.periods]}
  years:
    from: periods
    join: {with: decades, on: [decade, period]}
    where: period == "the last year" or year == 1971
  by_age: {from: [men.by_age, women.by_age]}
  deepest:
    from: women.by_age
    where: component == "nuptiality"
    summarize: {by: decade, age: 'at_min(age, estimate)'}
  offsets:
    from: components
    summarize:
      by: [sex, decade]
      offset: 1 - sum(estimate, component == "total") / sum(estimate, component == "nuptiality")
  men_rounding:
    from: men_nudged.components
    join: {with: men_components, on: [decade, component], prefix: central_}
  women_rounding:
    from: women_nudged.components
    join: {with: women_components, on: [decade, component], prefix: central_}
  rounding:
    from: [men_rounding, women_rounding]
    summarize: {by: component, moved: max(abs(estimate - central_estimate))}

estimates:
  men: &men
    title: The unisexual model for men
    method: marriage-decomposition
    model: unisexual
    sex: male
    by: decade
    from: the first year
    to: the last year
    marriages: {data: by_decade, period: period, sex: sex, age: age, count: marriages}
    singles: {data: by_decade, period: period, sex: sex, age: age, count: unmarried}
    population: {data: adults, period: period, sex: sex, count: people}
  women: {<<: *men, title: The unisexual model for women, sex: female}
  # The same again, to see how far the rounding of the rates can move the components.
  men_nudged:
    <<: *men
    title: The model for men, with the rates at the limits of their rounding
    by: [decade, rounding]
    marriages: {data: nudged, period: period, sex: sex, age: age, count: marriages}
    singles: {data: nudged, period: period, sex: sex, age: age, count: unmarried}
  women_nudged:
    <<: *men
    title: The model for women, with the rates at the limits of their rounding
    sex: female
    by: [decade, rounding]
    marriages: {data: nudged, period: period, sex: sex, age: age, count: marriages}
    singles: {data: nudged, period: period, sex: sex, age: age, count: unmarried}

checks:
  unmarried:
    title: The unmarried implied by each age’s rate add up to those implied by the rate for all ages
    computed: totals.ratio
    equals: totals.expected
    on: [year, sex]
    tolerance: {within: relative_slack, because: Each rate is rounded to one decimal.}

tables:
  components:
    from: components
    caption: Components of the change in the yearly number of marriages, in thousands.
    groups: [sex]
    rows:
      - column: component
        label: Component
        labels:
          nuptiality: Nuptiality
          composition: Composition
          celibacy: '&emsp;*Celibacy*'
          size: '&emsp;*Size*'
          age_structure: '&emsp;*Age structure*'
          interaction: Interaction
          total: Total change
    columns:
      - column: decade
        label: Decade
        labels: &decade_names {1971-1981: 1971–81, 1981-1991: 1981–91, 1991-2001: 1991–2001, 2001-2011: 2001–11}
    value: estimate
    scale: 0.001
    digits: 0
    sign: true
    notes: The components in italics make up composition. Each number is rounded on its own.
  years:
    from: years
    caption: Marriages and the unmarried, at ages 16 and over.
    groups: [{column: sex, labels: &sexes {male: Men, female: Women}}]
    rows: [{column: year, label: Year}]
    cells:
      - {value: marriages, label: Marriages, digits: 0}
      - {value: singles, label: Unmarried (millions), scale: 0.000001, digits: 1}
      - {value: single_share, label: Unmarried (%), scale: 100, digits: 0}
      - {value: rate, label: "Marriages per 1,000 unmarried", scale: 1000, digits: 0}
  rounding:
    from: rounding
    where: component != "total"
    caption: The most that a component moves, in any decade and for either sex, with the rates at the limits of their rounding.
    rows:
      - column: component
        label: Component
        labels: &components
          nuptiality: Nuptiality
          composition: Composition
          celibacy: Celibacy
          size: Size
          age_structure: Age structure
          interaction: Interaction
          total: Total change
    cells: [{value: moved, label: Thousands of marriages, scale: 0.001, digits: 1}]

figures:
  decades:
    from: components
    where: component in ["nuptiality", "composition", "interaction", "total"]
    caption: The change in marriages over each decade, and its three main components.
    alt: Bars by decade for men and for women. Nuptiality is negative in every decade, and composition is positive.
    x: {column: decade, label: Decade, labels: *decade_names}
    y: &change {label: Thousands of marriages, scale: 0.001}
    panels: sex
    layers: [{bars: estimate, series: component, labels: *components}]
  ages:
    from: by_age
    where: component == "nuptiality"
    caption: The effect of the change in marriage rates, at each age.
    alt: Lines by age group for each decade. The loss is deepest in the twenties, and much smaller in the last decade.
    x: {column: age, label: Age, labels: {0-19: 16-19}}
    y: *change
    panels: {by: sex, labels: *sexes}
    layers: [{horizontal: 0}, {line: estimate, series: decade, labels: *decade_names}]

references:
  farid:
    author: Farid
    year: n.d.
    entry: Farid, S. M. Demographic models for changing marriage frequencies. Our copy shows neither date nor journal.
  workbook:
    author: Office for National Statistics
    year: "2023"
    entry: >-
      Office for National Statistics. 2023. *Marriages in England and Wales: 2020.* Data tables 4a and 5a. We also use its
      population estimates, as compiled on GitHub by Golder-Development. Crown
      copyright, licensed under the Open Government Licence.
