# Get the three files with `banns fetch`, or name a folder that holds them with --data.
version: 1
title: The change in US marriages from 1971-72 to 1981-82
subtitle: Farid’s three decompositions, on vital records and censuses
abstract: >-
  In the states that these tables cover, two years’ marriages, remarriages included, changed by
  {{ value "men.components" "estimate / 1e6" "component == 'total'" | digits 2 | signed }} million over a decade. Men’s
  marriage rates alone would have changed them by
  {{ value "men.components" "estimate / 1e6" "component == 'nuptiality'" | digits 2 | signed }} million, and the numbers of
  unmarried men alone by {{ value "men.components" "estimate / 1e6" "component == 'composition'" | digits 2 | signed }} million.
template: ../../templates/farid-us.md
reproduces: farid
finding: >-
  Of the {{ value "bisexual.sex_ratio" "sex_ratio" "convention == 'surplus'" | digits 0 | thousands }} marriages that our
  reconstruction of Farid’s model puts down to the sex ratio,
  {{ value "bisexual.sex_ratio" "between_ages / sex_ratio" "convention == 'surplus'" | percent 0 }} remain when no age
  changes its ratio of men to women.
key_figure: bisexual_steps
counterpart: {report: farid, about: the formulas of the three models and the checks of them}

data:
  # Each period's marriages come in four parts, by two groups of states. A part is a matrix
  # with a row for each age of groom and a column for each age of bride, from 16 to 75.
  marriage_parts:
    file: us-two-sex/nMarrv4.RData
    url: https://raw.githubusercontent.com/TraME-Project/TraME-Datasets/3aac0cd3ff37e6ecafe1992a0a5ecba7b87d8565/who_marries_whom_and_why/formatted/nMarrv4.RData
    sha256: 71df264f12a5b8a6e4406643843f722a882c8774cb858add9d2af5d083b45d21
    source: US vital records and censuses, tabulated by the TraME project after Choo and Siow (no licence stated)
    objects: ["marr70nN[[1]]", "marr70nR[[1]]", "marr70rN[[1]]", "marr70rR[[1]]",
      "marr80nN[[1]]", "marr80nR[[1]]", "marr80rN[[1]]", "marr80rR[[1]]"]
  # The unmarried come in two parts, with a column for men and one for women.
  unmarried_parts:
    file: us-two-sex/nAvailv4.RData
    url: https://raw.githubusercontent.com/TraME-Project/TraME-Datasets/3aac0cd3ff37e6ecafe1992a0a5ecba7b87d8565/who_marries_whom_and_why/formatted/nAvailv4.RData
    sha256: 5205a59338fec738405528d01331b0ade4112164a9846e17522f1630d62d5409
    source: US vital records and censuses, tabulated by the TraME project after Choo and Siow (no licence stated)
    objects: ["avail70n[[1]]", "avail70r[[1]]", "avail80n[[1]]", "avail80r[[1]]"]
    derive: {male: V1, female: V2}
  population:
    file: us-two-sex/population.txt
    url: https://raw.githubusercontent.com/thomasblanchet/uncovering-wealth-dynamics/b89a98ebf74da61082b496a0c0648ecabd9705d2/raw-data/hmd/population.txt
    sha256: d0f9f57ac11d995ea9618f1a115ff83ba2fca8ac5cc9653da3b946a72a0a8029
    source: Human Mortality Database, as kept by Thomas Blanchet (his copy CC BY 4.0; the database asks users to register)
    where: year in ["1970", "1980"] and first_number(age) in 16..75

views:
  # Add up the parts. The first row and column of each are age 16.
  marriage_cells:
    from: marriage_parts
    longer: {except: [object, row], names: heading, values: count}
    derive:
      period: &period 'object contains "70" ? "1971-72" : "1981-82"'
      groom_age: 15 + row
      bride_age: 15 + first_number(heading)
  marriages:
    from: marriage_cells
    summarize: {by: [period, groom_age, bride_age], marriages: sum(count)}
  unmarried:
    from: unmarried_parts
    longer: {columns: [male, female], names: sex, values: count}
    derive: {period: *period, age: 15 + row}
    summarize: {by: [period, sex, age], unmarried: sum(count)}
  nation:
    from: population
    longer: {columns: [Male, Female], names: sex, values: population}
    derive: {period: 'first_number(string(year)) == 1970 ? "1971-72" : "1981-82"'}

  # The change as counted, and as each model sums it.
  counted:
    from: marriages
    summarize: {change: 'sum(marriages, period == "1981-82") - sum(marriages, period == "1971-72")'}
  models:
    from: [men.components, women.components, joint.components, bisexual.components]
    name: model
    derive: {model: 'replace(model, ".components", "")'}
  summed:
    from: models
    join: counted
    summarize: {by: model, components: 'sum(estimate, part_of == "total")', change: first(change)}
  sexes_by_age:
    from: [men.by_age, women.by_age]

estimates:
  # The other estimates copy this one with <<, and change what differs.
  bisexual: &tables
    title: The bisexual model
    method: marriage-decomposition
    model: bisexual
    from: 1971-72
    to: 1981-82
    marriages: {data: marriages, period: period, groom_age: groom_age, bride_age: bride_age, count: marriages}
    singles: {data: unmarried, period: period, sex: sex, age: age, count: unmarried}
  joint: {<<: *tables, title: The joint model, model: joint}
  men:
    <<: *tables
    title: The unisexual model for men
    model: unisexual
    sex: male
    population: {data: nation, period: period, sex: sex, age: age, count: population}
  women:
    <<: *tables
    title: The unisexual model for women
    model: unisexual
    sex: female
    population: {data: nation, period: period, sex: sex, age: age, count: population}

checks:
  totals:
    title: Each model’s components sum to the change that is counted directly
    computed: summed.components
    equals: summed.change
    on: model
    tolerance: {within: 1e-6, because: The identity is exact; this allows only for the computer’s rounding.}

tables:
  compared:
    from: models
    caption: Components of the change in marriages from 1971-72 to 1981-82.
    rows:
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
    columns:
      - column: model
        labels: {men: Men, women: Women, joint: Joint, bisexual: Bisexual}
    value: estimate
    digits: 0
    sign: true
    notes:
      - The components in italics make up composition.
      - Celibacy and size are approximate, since the national population stands in for that of the reporting states.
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
  periods:
    from: bisexual.periods
    caption: Two years’ marriages, and the unmarried at the census before them, at ages 16 to 75.
    groups: [{column: sex, labels: {male: Men, female: Women}}]
    rows: [{column: period, label: Period}]
    cells:
      - {value: marriages, label: Marriages (millions), scale: 0.000001, digits: 2}
      - {value: singles, label: Unmarried (millions), scale: 0.000001, digits: 1}
      - {value: rate, label: "Marriages per 1,000 unmarried", scale: 1000, digits: 0}

figures:
  men_steps:
    from: men.components
    where: not (component in ["celibacy", "size", "age_structure"])
    caption: How the components add up in the unisexual model for men.
    x: &steps
      column: component
      labels: &components
        nuptiality: Nuptiality
        sex_ratio: Sex ratio
        equal_growth: Equal growth
        composition: Composition
        interaction: Interaction
        total: Total change
    y: &change {label: Change in marriages}
    layers: [{waterfall: estimate, totals: component == "total", digits: 0}]
  bisexual_steps:
    from: bisexual.components
    caption: How the components add up in the bisexual model. The bar for composition sums the two before it.
    x: *steps
    y: *change
    layers: [{waterfall: estimate, totals: component == "total", subtotals: component == "composition", digits: 0}]
  by_age:
    from: sexes_by_age
    where: part_of == "total"
    caption: The unisexual components at each age.
    x: {column: age, label: Age at the census}
    y: *change
    layers: [{horizontal: 0}, {line: estimate, series: component, labels: *components}]
    panels: {by: sex, labels: {male: Men, female: Women}}
  partner_choice:
    from: joint.by_cell
    where: component == "partner_choice" and groom_age <= 40 and bride_age <= 40
    caption: The matrix of partner choice, to age 40. Over all brides’ ages, each row sums to zero.
    x: &bride {column: bride_age, label: Bride’s age at the census}
    y: &groom {column: groom_age, label: Groom’s age at the census}
    shade: *change
    layers: [{heat: estimate}]
  cells:
    from: bisexual.by_cell
    where: component in ["nuptiality", "sex_ratio", "equal_growth", "interaction"] and groom_age <= 40 and bride_age <= 40
    caption: The bisexual components by the ages of groom and bride, to age 40.
    x: *bride
    y: *groom
    shade: *change
    layers: [{heat: estimate}]
    panels: {by: component, labels: *components, columns: 2}

references:
  farid:
    author: Farid
    year: n.d.
    entry: Farid, S. M. Demographic models for changing marriage frequencies. Our copy shows neither date nor journal.
  hmd:
    author: Human Mortality Database
    year: "2021"
    entry: Human Mortality Database. 2021. Population size of the United States, as of the revision of 17 March.
  trame:
    author: TraME project
    year: n.d.
    entry: >-
      TraME project. *TraME-Datasets*: tables of US marriages and of the unmarried, after Choo and Siow (2006), “Who
      Marries Whom and Why”. We used the tables, and have not consulted the article.
