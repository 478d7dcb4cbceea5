# Get the three files with `banns fetch`, or name a folder that holds them with --data.
version: 1
title: Cvrcek’s marital disruption on historical life tables
subtitle: The tests of the main report, with the Social Security Administration’s tables and Haines’s
abstract: >-
  Our main report on {{ cite "cvrcek" }} assumes the mortality before 1940. This one uses historical life tables, to see
  whether its findings depend on that. It also asks how firmly the censuses of 1900 and 1910 can fix the early
  estimates. The spouses’ ages are still assumed.
template: ../../templates/cvrcek-2008-ssa.md
reproduces: cvrcek
finding: >-
  On yearly life tables, the paper’s smoothing alone still gives
  {{ value "swings" "share" "swing == 'influenza'" | percent 0 }} of its dip for 1918 and
  {{ value "swings" "share" "swing == 'depression'" | percent 0 }} of its trough in 1930–33.
key_figure: experiment
counterpart: {report: cvrcek-2008, about: the paper’s own tables and figures and the tests of its claims}

data:
  ssa_men:
    file: us-mortality/ssa/PerLifeTables_M_Hist_TR2020.csv
    url: https://raw.githubusercontent.com/econ-ark/HARK/13648b4ac9380bb088466952198e28025afcca6f/HARK/Calibration/life_tables/us_ssa/PerLifeTables_M_Hist_TR2020.csv
    sha256: f51e145fbf54fe47e9749684a9301fca55885668a674d0de0cc3ce44203a8fc1
    source: &ssa US Social Security Administration, period life tables of 2020 (a federal work)
    derive: {sex: '"male"', age: x, qx: column("q(x)")}
    where: year < 1950
  ssa_women:
    file: us-mortality/ssa/PerLifeTables_F_Hist_TR2020.csv
    url: https://raw.githubusercontent.com/econ-ark/HARK/13648b4ac9380bb088466952198e28025afcca6f/HARK/Calibration/life_tables/us_ssa/PerLifeTables_F_Hist_TR2020.csv
    sha256: f7ad74eb63100dc317bb903c1f06ff4f6cb5bd3ef6c0c19daac15c3ad7891b01
    source: *ssa
    derive: {sex: '"female"', age: x, qx: column("q(x)")}
    where: year < 1950
  # The workbook has a sheet for each year.
  haines:
    file: us-mortality/haines-life-tables.xlsx
    url: https://raw.githubusercontent.com/thomasblanchet/uncovering-wealth-dynamics/b89a98ebf74da61082b496a0c0648ecabd9705d2/raw-data/haines/haines-life-tables.xlsx
    sha256: 9fd553fb3b01556d7ba0c960ffb48a8e283742a94ad747af78633e0228c1ef17
    source: Haines (1998), US life tables, typed by Thomas Blanchet (CC BY 4.0)
    sheets: ["1860", "1870", "1880", "1890"]
    derive: {age: age1}
    where: sex != "both"
  table1:
    file: ../../data/cvrcek-2008/table1.csv
    source: Cvrcek (2008), Table 1
    origin: published
    derive:
      # The years in which the paper applies each set unchanged (its section 4.3).
      first_year: 'period == "1924-28" ? 1920 : first_number(period)'
      last_year: 'period == "1924-28" ? 1930 : period == "1900" ? 1910 : first_year'
  table2: {file: ../../data/cvrcek-2008/table2.csv, source: "Cvrcek (2008), Table 2", origin: published}
  table3: {file: ../../data/cvrcek-2008/table3.csv, source: "Cvrcek (2008), Table 3", origin: published}
  table3_headings:
    source: Cvrcek (2008), Table 3
    origin: published
    inline: |
      heading,variation,varied,value
      mortality_up_10,Mortality +10%,mortality_scale,1.1
      mortality_down_10,Mortality −10%,mortality_scale,0.9
      rate_0120,r = 0.120,rate,0.120
      rate_0147,r = 0.147,rate,0.147
  # The falls that the paper's text points out, each from one run of cohorts to another.
  named_swings:
    source: Cvrcek (2008), section 5
    origin: published
    inline: |
      swing,before,after
      influenza,1917,1918
      plunge,1929,1932
      depression,1920-1929,1930-1933
      recession,1937,1938
  ages:
    file: ../../data/cvrcek-2008/assumed-ages.csv
    source: Our assumed ages at marriage
    origin: assumed

estimates:
  # Given the shares disrupted, the method finds the marriages intact, and then varies its inputs.
  # The estimates below copy this one with <<, and change what differs.
  backwards: &census_1950
    title: The census of 1950 that the printed shares imply
    method: marital-disruption
    census: 1950
    rate: 0.133
    cohorts: {data: benchmark, year: year, marriages: marriages, disrupted: benchmark}
    ages: {data: ages, husband: husband, wife: wife, count: couples}
    mortality: {data: yearly_tables, year: year, sex: sex, age: age, qx: qx}
    ratios: {data: table1, year: first_year, last_year: last_year, sex: sex, age: from_age, ratio: ratio}
    sensitivity: {mortality_scale: [1.1, 0.9], rate: [0.120, 0.147]}

  # The experiment: make a census from a constant share, and estimate that share in two ways.
  truth:
    <<: *census_1950
    title: A made-up census, with one share disrupted in every cohort
    cohorts: {data: constant, year: year, marriages: marriages, disrupted: true_share}
  by_counts:
    <<: *census_1950
    title: The made-up census, smoothed as in the paper
    census: {year: 1950, month: 4, day: 1, from: 1907, to: 1941}
    cohorts: {data: table2, year: year, marriages: marriages}
    durations: {data: made_up_census, duration: duration, count: couples}
  by_shares:
    <<: *census_1950
    title: The made-up census, with the shares intact smoothed
    census: {year: 1950, month: 4, day: 1, from: 1907, to: 1941}
    cohorts: {data: table2, year: year, marriages: marriages}
    durations: {data: made_up_census, duration: duration, count: couples, average: shares}

  early:
    <<: *census_1950
    title: The censuses of 1900 and 1910 that the printed shares imply
    # The cohorts for which the paper uses each census (its section 5).
    census: [{year: 1900, to: 1896}, {year: 1910, from: 1882, to: 1906}]
    cohorts: {data: table2, year: year, marriages: marriages, disrupted: disrupted}
    mortality: {data: all_tables, year: year, sex: sex, age: age, nqx: qx}

views:
  yearly_tables: {from: [ssa_men, ssa_women], select: [year, sex, age, qx]}
  all_tables: {from: [haines, yearly_tables], select: [year, sex, age, qx]}

  # The experiment. The census was on 1 April, so a quarter of each duration married in the later of two years.
  constant: {from: table2, where: year >= 1900, derive: {true_share: 0.22}}
  made_up_census: {from: truth.censuses, derive: {couples: 0.25 * intact + 0.75 * lag(intact)}, where: present(couples)}
  experiment:
    from: by_counts.cohorts
    join:
      - {with: by_shares.cohorts, on: year, prefix: shares_}
      - {with: constant, on: year, prefix: paper_}
    derive:
      printed: paper_disrupted
      true_share: paper_true_share
      smoothed_counts: disrupted
      smoothed_shares: shares_disrupted
      adjusted: printed - (smoothed_counts - true_share)
    select: [year, printed, true_share, smoothed_counts, smoothed_shares, adjusted]
  swings:
    from: named_swings
    join: experiment
    derive:
      earlier: first_number(before) <= year <= last_number(before)
      later: first_number(after) <= year <= last_number(after)
    summarize:
      by: swing
      printed_change: mean(printed, later) - mean(printed, earlier)
      smoothed_change: mean(smoothed_counts, later) - mean(smoothed_counts, earlier)
      remainder: printed_change - smoothed_change
      share: smoothed_change / printed_change

  # Table 3, judged by the sign and the relative size of each change from the benchmark.
  benchmark: {from: table3, join: {with: table2, on: year}}
  table3_cells:
    from: table3
    longer: {except: [year, benchmark], names: heading, values: printed}
  printed_variations:
    from: table3_cells
    join: {with: table3_headings, on: heading}
    select: [year, benchmark, variation, printed]
  variations:
    from: backwards.sensitivity
    join: [{with: table3_headings, on: [varied, value]}, {with: table3, on: year}]
  changes:
    from: variations
    join: {with: printed_variations, on: [year, benchmark, variation]}
    derive:
      printed_change: round(printed - benchmark, 4)
      relative_size: change / printed_change # Missing where the printed change is 0.
      wrong_sign: change * printed_change < 0
    sort: year
  judged:
    from: changes
    summarize:
      by: varied
      wrong_signs: count(wrong_sign)
      too_small: count(present(relative_size) and abs(relative_size) < 1)
      median_size: median(relative_size, present(relative_size))
      largest_error: max(abs(disrupted - printed))

checks:
  sensitivity:
    title: Table 3, predicted from its benchmark
    computed: variations.disrupted
    published: printed_variations.printed
    on: [year, variation]
    tolerance:
      within: 0.00005 + half_unit
      because: The benchmark that we start from is rounded, and so is the printed result.
    unexplained:
      count: 167
      note: Our ages and life tables are not the paper’s. That is the likely cause, but we cannot show it without them.

tables:
  sensitivity:
    from: variations
    caption: The share ever disrupted under other mortality and another rate $r$, printed and predicted from the benchmark.
    rows: [{column: year, label: Year}, {column: benchmark, label: Benchmark}]
    columns:
      - column: variation
        labels: {Mortality +10%: Mortality +10%, Mortality −10%: Mortality −10%, r = 0.120: $r$ = 0.120, r = 0.147: $r$ = 0.147}
    digits: 4
    cells:
      - {value: printed, from: printed_variations, label: Printed}
      - {value: disrupted, label: Ours}
  swings:
    from: swings
    caption: The falls that the paper points out, and the part of each that smoothing alone would give.
    rows:
      - column: swing
        label: Cohorts
        labels:
          influenza: The influenza, 1917 to 1918
          plunge: The Depression, 1929 to 1932
          depression: The Depression, 1920–29 to 1930–33
          recession: The recession, 1937 to 1938
    digits: 1
    scale: 100
    cells:
      - {value: printed_change, label: Printed, under: Change in percentage points}
      - {value: smoothed_change, label: From smoothing, under: Change in percentage points}
      - {value: remainder, label: Left over, under: Change in percentage points}
      - {value: share, label: From smoothing (%), digits: 0}

figures:
  experiment:
    from: experiment
    caption: The printed estimates, and what the paper’s smoothing makes of a share that never changes.
    alt: >-
      The printed estimates swing from year to year. A line made by smoothing a constant share swings with them, less
      widely, with dips in 1918, 1932 and 1938. Smoothing the shares instead gives a flat line.
    x: {column: year, label: Year of marriage}
    y: {label: Ever disrupted (%), scale: 100, from: 0}
    layers:
      - {line: printed, label: As printed}
      - {line: smoothed_counts, label: "Constant share, counts smoothed"}
      - {line: smoothed_shares, label: "Constant share, shares smoothed"}
  changes:
    from: changes
    caption: Change from the benchmark when one input is varied, printed and predicted.
    alt: Four panels by year of marriage. The predictions follow the printed changes closely for the rate, and fall short of them for mortality.
    x: {column: year, label: Year of marriage}
    y: {label: Percentage points, scale: 100}
    panels:
      by: variation
      columns: 2
      free_y: true
    layers:
      - {horizontal: 0}
      - {points: printed_change, label: Printed}
      - {line: change, label: Predicted}
  early:
    from: early.censuses
    caption: How far the estimate moves when a census counts 1% too many intact marriages.
    alt: A line for each census by year of marriage, which turns sharply upwards for the cohorts just before that census.
    x: {column: year, label: Year of marriage}
    y: {label: Fall in percentage points, from: 0}
    legend: Census
    layers: [{line: amplification * intact_share, series: census}]
  early_mortality:
    from: early.sensitivity
    where: varied == "mortality_scale"
    caption: How far the estimate moves when mortality is 10% lower or higher.
    alt: Two lines by year of marriage, above and below zero, which are furthest from it for the oldest cohorts.
    x: {column: year, label: Year of marriage}
    y: {label: Percentage points, scale: 100}
    legend: Mortality
    layers: [{horizontal: 0}, {line: change, series: value, labels: {0.9: 10% lower, 1.1: 10% higher}}]
    notes: ["Where the paper blends both censuses, with weights that it does not give, this is their mean."]

references:
  cvrcek:
    author: Cvrcek
    year: "2008"
    entry: Cvrcek, Tomas. 2008. “A New Estimate of Marital Disruption in the U.S., 1860–1948.” Clemson University, December.
  haines:
    author: Haines
    year: "1998"
    entry: >-
      Haines, Michael R. 1998. “Estimated Life Tables for the United States, 1850–1910.” *Historical Methods* 31 (4):
      149–169. Used as typed by Thomas Blanchet.
  ssa:
    author: Social Security Administration
    year: "2020"
    entry: Social Security Administration. 2020. Period life tables for the United States, as used in the 2020 Trustees Report.
