# Cvrcek's census counts are not printed. So this spec runs his method backwards from his
# estimates, forwards on a made-up census, and tests his prose against his own tables.
version: 1
title: Marital disruption in the United States, 1860–1948
subtitle: Cvrcek (2008), checked as far as its printed tables allow
abstract: >-
  Divorce statistics miss the couples who parted without going to court. {{ cite "cvrcek" }} estimates all partings
  from the marriages that were neither intact at a census nor ended by a death. His census counts are not printed, so
  the estimates cannot be recomputed. We test what he says of them, and what his method does to a census whose truth is
  known. It turns swings in the number of weddings into swings in disruption, much like those that he reports.
template: ../templates/cvrcek-2008.md
reproduces: cvrcek
finding: >-
  With the same share disrupted in every cohort, the paper’s smoothing alone gives
  {{ value "swings" "share" "swing == 'influenza'" | percent 0 }} of its dip for 1918 and
  {{ value "swings" "share" "swing == 'depression'" | percent 0 }} of its trough in 1930–33.
key_figure: experiment
counterpart: {report: cvrcek-2008-ssa, about: the same tests on the historical life tables}

data:
  table1:
    file: ../data/cvrcek-2008/table1.csv
    source: Cvrcek (2008), Table 1
    origin: published
    derive:
      # The years in which the paper applies each set of ratios unchanged (its section 4.3).
      first_year: 'period == "1924-28" ? 1920 : first_number(period)'
      last_year: 'period == "1924-28" ? 1930 : period == "1900" ? 1910 : first_year'
  table2: {file: ../data/cvrcek-2008/table2.csv, source: "Cvrcek (2008), Table 2", origin: published}
  table3: {file: ../data/cvrcek-2008/table3.csv, source: "Cvrcek (2008), Table 3", origin: published}
  # What each column of Table 3 varies.
  table3_headings:
    source: Cvrcek (2008), Table 3
    origin: published
    inline: |
      heading,variation,varied,value
      mortality_up_10,Mortality +10%,mortality_scale,1.1
      mortality_down_10,Mortality −10%,mortality_scale,0.9
      rate_0120,r = 0.120,rate,0.120
      rate_0147,r = 0.147,rate,0.147
  quoted_timing:
    source: Cvrcek (2008), section 4.4
    origin: published
    inline: |
      duration,cumulative
      1,0.14
      11,0.75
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
  life_tables:
    file: ../data/cvrcek-2008/life-tables.csv
    source: US federal life tables, from R’s survival package
  ages:
    file: ../data/cvrcek-2008/assumed-ages.csv
    source: Our assumed ages at marriage
    origin: assumed
  added_years:
    source: Our assumed ages at marriage
    origin: assumed
    inline: |
      spouses,older_by
      as assumed,0
      two years older,2
      four years older,4
      six years older,6

estimates:
  series:
    title: Averages, totals and yearly disruptions from the printed shares
    method: marital-disruption
    rate: 0.133
    cohorts: {data: table2, year: year, marriages: marriages, disrupted: disrupted}
  refitted:
    title: The timing of disruptions from the two shares that the text quotes
    method: marital-disruption
    profiles: {data: quoted_timing, duration: duration, cumulative: cumulative}
    cohorts: {data: table2, year: year, marriages: marriages, disrupted: disrupted}

  # Given the shares disrupted, the method finds the marriages intact, and then varies its inputs.
  # The estimates below copy this one with <<, and change what differs.
  backwards: &census_1950
    title: The census of 1950 that the printed shares imply
    method: marital-disruption
    census: 1950
    rate: 0.133
    cohorts: {data: benchmark, year: year, marriages: marriages, disrupted: benchmark}
    ages: {data: ages, husband: husband, wife: wife, count: couples}
    mortality: {data: life_tables, year: year, sex: sex, age: age, qx: qx, backcast: 0.015}
    ratios: {data: table1, year: first_year, last_year: last_year, sex: sex, age: from_age, ratio: ratio}
    sensitivity: {mortality_scale: [1.1, 0.9], rate: [0.120, 0.147]}
  older:
    <<: *census_1950
    title: The implied census of 1950, with older spouses
    by: spouses
    cohorts: {data: benchmark_by_age, year: year, marriages: marriages, disrupted: benchmark}
    ages: {data: older_ages, husband: husband, wife: wife, count: couples}
  wider:
    <<: *census_1950
    title: The estimates with more marriages counted as intact
    cohorts: {data: more_intact, year: year, marriages: marriages, intact: intact}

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
  likeness:
    title: The printed yearly changes, regressed on those of the experiment
    method: correlation-regression
    data: experiment
    equations: {printed_step: [smoothed_step], printed: [smoothed_counts]}

views:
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
      printed_step: printed - lag(printed)
      smoothed_step: smoothed_counts - lag(smoothed_counts)
      adjusted_step: adjusted - lag(adjusted)
    select: [year, printed, true_share, smoothed_counts, smoothed_shares, adjusted, printed_step, smoothed_step,
      adjusted_step]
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

  # Table 2.
  printed_ratio: {from: table2, derive: {average: total_disruptions / marriages}}
  implied_couples:
    from: series.periods
    join: {with: table2, on: year, prefix: printed_}
    where: coverage >= 0.95
    derive: {millions: disruptions / printed_disruption_rate / 1000}
  couples_growth: {from: implied_couples, derive: {growth: millions / lag(millions) - 1}, where: present(growth)}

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
  benchmark_by_age: {from: benchmark, join: added_years}
  older_ages: {from: ages, join: added_years, derive: {husband: husband + older_by, wife: wife + older_by}}
  changes:
    from: older.sensitivity
    join:
      - {with: table3_headings, on: [varied, value]}
      - {with: printed_variations, on: [year, variation]}
      - {with: added_years, on: spouses}
    derive:
      printed_change: round(printed - benchmark, 4)
      relative_size: change / printed_change # Missing where the printed change is 0.
      wrong_sign: change * printed_change < 0
    sort: [older_by, year]
  judged:
    from: changes
    summarize:
      by: [older_by, varied]
      wrong_signs: count(wrong_sign)
      too_small: count(present(relative_size) and abs(relative_size) < 1)
      median_size: median(relative_size, present(relative_size))
      largest_error: max(abs(disrupted - printed))

  # Figure 7.
  more_intact: {from: backwards.censuses, derive: {added: 0.02, intact: (1 + added) * intact}}
  definitions:
    from: wider.cohorts
    join: {with: table3, on: year}
    derive: {fall: benchmark - disrupted}

checks:
  average:
    title: Table 2, column 4, from column 3
    computed: series.cohorts.disrupted_smoothed
    published: table2.disrupted_smoothed
    on: year
    where: year < 1948
    consistency: true
    tolerance:
      where: year > 1860
      within: 0.00005 + half_unit
      because: Column 3 is rounded, which can move its average by 0.00005, and column 4 is rounded again.
  totals:
    title: Table 2, column 6, from columns 1 and 3
    computed: series.cohorts.disruptions
    published: table2.total_disruptions
    on: year
    where: year < 1948
    consistency: true
    tolerance:
      within: 0.00005 * marriages + half_unit
      because: The rounding of column 3 can move the total by 0.00005 of the marriages, and the total is rounded again.
  average_from_totals:
    title: Table 2, column 4, from columns 6 and 1
    computed: printed_ratio.average
    published: table2.disrupted_smoothed
    on: year
    where: year < 1948
  sensitivity:
    title: Table 3, predicted from its benchmark
    computed: variations.disrupted
    published: printed_variations.printed
    on: [year, variation]
    tolerance:
      within: 0.00005 + half_unit
      because: The benchmark that we start from is rounded, and so is the printed result.
    unexplained:
      count: 168
      note: Our ages and life tables are not the paper’s. That is the likely cause, but we cannot show it without them.

claims:
  long-rise:
    says: The share ever disrupted rose from about a tenth in the mid-1860s to about three tenths in the 1940s.
    place: abstract
    from: table2
    test: round(mean(disrupted, year in 1864..1866), 1) == 0.1 and round(mean(disrupted, year >= 1940), 1) == 0.3
    evidence: >-
      Table 2 averages {{ value "table2" "mean(disrupted)" "year in 1864..1866" | percent 1 }} for 1864–66 and
      {{ value "table2" "mean(disrupted)" "year >= 1940" | percent 1 }} for 1940–48.
  rates-diverge:
    says: The yearly rate of disruption was near the divorce rate after the Civil War, and far from it in 1900–30.
    place: abstract and section 1
    from: table2
    test: >-
      mean(disruption_rate / divorce_rate, year in 1865..1879) < mean(disruption_rate / divorce_rate, year in 1900..1930)
    evidence: >-
      By the ratio, which is the paper’s own measure, they were further apart at first: it averages
      {{ value "table2" "mean(disruption_rate / divorce_rate)" "year in 1865..1879" | digits 2 }} in 1865–79 and
      {{ value "table2" "mean(disruption_rate / divorce_rate)" "year in 1900..1930" | digits 2 }} in 1900–30. Only the
      difference widens, from {{ value "table2" "mean(disruption_rate - divorce_rate)" "year in 1865..1879" | digits 1 }}
      to {{ value "table2" "mean(disruption_rate - divorce_rate)" "year in 1900..1930" | digits 1 }} per 1,000 couples.
  cohorts-diverge:
    says: The share of a cohort disrupted was near the share divorced at first, and further above it after 1900.
    place: sections 5 and 8
    from: table2
    test: mean(disrupted / divorced, year in 1867..1879) < mean(disrupted / divorced, year in 1900..1930)
    evidence: >-
      The ratio averages {{ value "table2" "mean(disrupted / divorced)" "year in 1867..1879" | digits 2 }} for 1867–79
      and {{ value "table2" "mean(disrupted / divorced)" "year in 1900..1930" | digits 2 }} for 1900–30.
  double:
    says: In 1900–30 the rate of disruption reached twice the divorce rate.
    place: abstract
    from: table2
    where: year in 1900..1930
    test: max(disruption_rate / divorce_rate) >= 2
    evidence: >-
      It did so only in {{ list "table2" "year" "year in 1900..1930 and disruption_rate >= 2 * divorce_rate" }}. The mean
      rates of the whole period leave
      {{ value "table2" "1 - mean(divorce_rate) / mean(disruption_rate)" "year in 1900..1930" | percent 0 }} of
      disruptions without a divorce, where the paper suggests perhaps half.
  above-a-fifth:
    says: Every cohort from 1905 to 1930 but that of 1918 had over 20% disrupted.
    place: section 5
    from: table2
    where: year in 1905..1930 and year != 1918
    test: disrupted > 0.2
    evidence: >-
      Those of {{ list "table2" "year" "year in 1905..1930 and year != 1918 and disrupted <= 0.2" }} had less. The
      three-year average is under 20% only at the ends, in
      {{ list "table2" "year" "year in 1905..1930 and disrupted_smoothed <= 0.2" }}.
  not-the-method:
    says: Where the estimates move with the economy, the method is unlikely to be the cause.
    place: section 1
    from: swings
    where: swing != "influenza"
    test: share < 0.5
    evidence: >-
      We would accept this if smoothing alone gave under half of each fall that the paper ties to the economy. It gives
      {{ value "swings" "share" "swing == 'plunge'" | percent 0 }} of that from 1929 to 1932,
      {{ value "swings" "share" "swing == 'depression'" | percent 0 }} of that from the 1920s to 1930–33, and
      {{ value "swings" "share" "swing == 'recession'" | percent 0 }} of that from 1937 to 1938.
  depression:
    says: Marriages made in the Depression were less often disrupted than those of the 1920s.
    place: section 5
    from: experiment
    test: mean(adjusted, year in 1930..1933) < mean(adjusted, year in 1920..1929)
    evidence: >-
      With the effect of smoothing taken out, the cohorts of 1930–33 average
      {{ value "experiment" "mean(adjusted)" "year in 1930..1933" | percent 1 }} and those of 1920–29
      {{ value "experiment" "mean(adjusted)" "year in 1920..1929" | percent 1 }}. As printed, they average
      {{ value "experiment" "mean(printed)" "year in 1930..1933" | percent 1 }} and
      {{ value "experiment" "mean(printed)" "year in 1920..1929" | percent 1 }}.
  divorces-overtake:
    says: Divorces outran disruptions only in 1938–40 and 1944–47.
    place: section 6
    from: table2
    where: present(disruption_rate)
    test: (divorce_rate > disruption_rate) == (year in 1938..1940 or year in 1944..1947)
    evidence: In Table 2 they do so in {{ list "table2" "year" "divorce_rate > disruption_rate" }}.
  divorce-peak:
    says: The divorce rate reached 18.2 in 1947.
    place: section 6
    from: table2
    where: year == 1947
    test: divorce_rate == 18.2
    evidence: >-
      Table 2 has {{ value "table2" "max(divorce_rate)" | digits 1 }} in
      {{ value "table2" "at_max(year, divorce_rate)" }}, and {{ value "table2" "divorce_rate" "year == 1947" }} in 1947.
  censuses-agree:
    says: The censuses of 1900 and 1910 give much the same estimates for 1882–96.
    place: section 5
    needs: both censuses by duration of marriage
  absent-spouses:
    says: Counting absent spouses as still married lowers the estimates by 3 to 4 points.
    place: section 5
    needs: the counts of married people with an absent spouse

tables:
  ratios:
    number: "1"
    from: table1
    caption: Death rates of the married relative to those of all men and all women.
    groups: [{column: sex, labels: {male: Men, female: Women}}]
    rows: [{column: period, label: Year}]
    columns:
      - column: from_age
        label: Age
        labels: {10: Under 15, 15: 15-19, 20: 20-24, 25: 25-29, 30: 30-34, 35: 35-39, 40: 40-44, 45: 45-49, 50: 50-54,
          55: 55-59, 60: 60-64, 65: 65-69, 70: 70-74, 75: 75+}
    value: ratio
    notes: We take a ratio to hold through the blanks to its right. The paper heads this table “Table 2” and cites it as Table 1.
  results:
    number: "2"
    from: table2
    caption: The estimates and other marriage statistics, as printed.
    rows: [{column: year, label: Year}]
    cells:
      - {value: marriages, label: (1) Number, under: Marriages}
      - {value: marriage_rate, label: (2) Rate, under: Marriages}
      - {value: disrupted, label: (3) Disrupted, under: Share of the cohort ever}
      - {value: disrupted_smoothed, label: (4) Average, under: Share of the cohort ever}
      - {value: divorced, label: (5) Divorced, under: Share of the cohort ever}
      - {value: total_disruptions, label: (6) Total disruptions}
      - {value: divorce_rate, label: (7) Divorce, under: "Per 1,000 couples"}
      - {value: disruption_rate, label: (8) Disruption, under: "Per 1,000 couples"}
    notes:
      - >-
        Column 2 is per 1,000 marriageable women, and column 4 averages column 3 over three years. The paper takes columns 1, 2
        and 7 from {{ cite "jacobson" }}, and column 5 from {{ cite "preston" }}.
  sensitivity:
    number: "3"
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
    notes: ['The benchmark is column 3 of {{ ref "results" }}.']
  swings:
    number: E1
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
  judged:
    number: E2
    from: judged
    caption: Our predictions of the changes in Table 3, with the assumed ages and with older spouses.
    groups: [{column: varied, labels: {mortality_scale: Mortality varied, rate: Timing varied}}]
    rows:
      - column: older_by
        label: Ages at marriage
        labels: {0: As assumed, 2: Two years older, 4: Four years older, 6: Six years older}
    cells:
      - {value: wrong_signs, label: Wrong sign, digits: 0}
      - {value: too_small, label: Too small, digits: 0}
      - {value: median_size, label: "Median size, % of printed", scale: 100, digits: 0}
      - {value: largest_error, label: Largest error, digits: 4}
    notes: >-
      Each row covers {{ value "changes" "count()" "older_by == 0 and varied == 'rate'" }} changes. Those printed as
      zero have no sign or relative size.

figures:
  experiment:
    number: E1
    from: experiment
    caption: The printed estimates, and what the paper’s smoothing makes of a share that never changes.
    alt: >-
      The printed estimates swing from year to year. A line made by smoothing a constant share swings with them, with dips in 1918, 1932 and 1938. Smoothing the shares instead gives a flat line.
    x: {column: year, label: Year of marriage}
    y: {label: Ever disrupted (%), scale: 100, from: 0}
    layers:
      - {line: printed, label: As printed}
      - {line: smoothed_counts, label: "Constant share, counts smoothed"}
      - {line: smoothed_shares, label: "Constant share, shares smoothed"}
  adjusted:
    number: E2
    from: experiment
    caption: The printed estimates, with and without the effect of smoothing.
    alt: Without the effect of smoothing the dip of 1918 is nearly gone, and the plunge of 1932 becomes a plateau through the 1930s.
    x: {column: year, label: Year of marriage}
    y: {label: Ever disrupted (%), scale: 100, from: 0}
    layers:
      - {period: [1930, 1933], label: Depression}
      - {line: printed, label: As printed}
      - {line: adjusted, label: Less the effect of smoothing}
  lifetime:
    number: "1"
    from: backwards.states
    where: year == 1907
    caption: What became of the marriages of 1907, up to the census of 1950.
    alt: Three lines by duration. The share intact falls throughout; the share disrupted rises early and levels off, and the share ended by a death overtakes it.
    x: {column: duration, label: Years since marriage}
    y: {label: Share of the cohort (%), scale: 100, from: 0, to: 100}
    layers:
      - {line: intact_share, label: Intact}
      - {line: widowed_share, label: Ended by a death}
      - {line: disrupted_share, label: Disrupted}
    notes: [The paper’s figure is a sketch. This one follows from its estimate for the cohort.]
  intact:
    number: "2"
    from: backwards.censuses
    caption: Marriages made each year, and those that the estimates imply were intact in 1950.
    alt: Three lines by year of marriage. The marriages with both spouses alive, and below them those intact, approach the number made as the census nears.
    x: {column: year, label: Year of marriage}
    y: {label: Millions, scale: 0.000001, from: 0}
    layers:
      - {line: marriages, label: Marriages made}
      - {line: surviving * marriages, label: Both spouses alive}
      - {line: intact, label: Intact (implied)}
    notes: [The paper plots census counts. These are worked back from its estimates.]
  profile:
    number: "3"
    from: series.timing
    caption: Share of a cohort’s disruptions that occur within each duration.
    alt: A curve that rises steeply and levels off, passing close to the two quoted points.
    x: {column: duration, label: Years since marriage}
    y: {label: Share of disruptions (%), scale: 100, from: 0, to: 100}
    height: 0.5
    layers:
      - {line: cumulative, label: The paper’s curve}
      - {points: cumulative, from: quoted_timing, label: Shares quoted in its text}
  cohort_rates:
    number: "4"
    from: table2
    caption: Share of each marriage cohort ever disrupted and ever divorced.
    alt: The share divorced rises steadily. The share disrupted swings about it at first, runs well above it in the early twentieth century, and falls below it in the Depression.
    x: {column: year, label: Year of marriage}
    y: {label: Share of the cohort (%), scale: 100, from: 0}
    layers:
      - {points: disrupted, label: Disrupted}
      - {line: disrupted_smoothed, label: "Disrupted, 3-year average"}
      - {line: divorced, label: Divorced}
  period_rates:
    number: "5"
    from: table2
    caption: Disruptions and divorces in each calendar year.
    alt: Two rising lines by year. Disruptions run above divorces until the late 1930s, and divorces spike after the Second World War.
    x: {column: year, label: Year}
    y: {label: "Per 1,000 married couples", from: 0}
    layers:
      - {line: disruption_rate, label: Disruptions}
      - {line: divorce_rate, label: Divorces}
  definitions:
    number: "7"
    from: definitions
    caption: The estimates from the census of 1950, and what they would be with 2% more marriages counted as intact.
    alt: Two jagged lines by year of marriage, which move together and part most in the last cohorts.
    x: {column: year, label: Year of marriage}
    y: {label: Ever disrupted (%), scale: 100}
    layers:
      - {line: benchmark, label: As printed}
      - {line: disrupted, label: 2% more intact}
    notes: [An illustration. The paper’s figure uses the actual counts of married people whose spouse was absent.]
  couples:
    from: implied_couples
    caption: The number of married couples that the printed period rates imply.
    alt: Points by year that rise along a nearly smooth line.
    x: {column: year, label: Year}
    y: {label: Millions, from: 0}
    height: 0.5
    layers: [{points: millions}]
  changes:
    number: E3
    from: changes
    where: older_by == 0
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

paper:
  - {item: Table 1, about: Mortality of the married, shown: ratios, needs: deaths and population by marital status}
  - {item: Table 2, about: Cohort and period rates, shown: results, needs: the census counts behind column 3 and the married couples behind column 8}
  - {item: Table 3, about: Sensitivity to mortality and timing, shown: sensitivity, needs: "the census counts, life tables and spouses’ ages that the paper used"}
  - {item: Figure 1, about: A sketch of a marriage cohort’s life, shown: lifetime}
  - {item: Figure 2, about: Marriages made and intact in 1950, shown: intact, needs: the 1950 census by duration of marriage}
  - {item: Figure 3, about: Duration to separation, needs: "the fifteen observed profiles. Figure 3 here has only the curve fitted to them, and two shares that the text quotes"}
  - {item: Figure 4, about: Cohort rates, shown: cohort_rates, needs: the census counts}
  - {item: Figure 5, about: Period rates, shown: period_rates, needs: the married couples of each year}
  - {item: Figure 6, about: The censuses of 1900 and 1910 compared, needs: both censuses by duration of marriage}
  - {item: Figure 7, about: A wider definition of intact, shown: definitions, needs: the counts of married people with an absent spouse}

references:
  cvrcek:
    author: Cvrcek
    year: "2008"
    entry: Cvrcek, Tomas. 2008. “A New Estimate of Marital Disruption in the U.S., 1860–1948.” Clemson University, December.
  jacobson:
    author: Jacobson
    year: "1959"
    entry: "Jacobson, Paul H. 1959. *American Marriage and Divorce.* New York: Rinehart. Used as Cvrcek quotes it."
  preston:
    author: Preston and McDonald
    year: "1979"
    entry: >-
      Preston, Samuel H., and John McDonald. 1979. “The Incidence of Divorce Within Cohorts of American Marriages
      Contracted Since the Civil War.” *Demography* 16 (1): 1–25. Used as Cvrcek quotes it.
  therneau:
    author: Therneau
    year: n.d.
    entry: Therneau, Terry. The R package *survival*, version 3.5-3, which tabulates the US federal life tables.
