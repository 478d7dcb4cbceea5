version: 1
title: A sample with every verdict, and Averyveryveryveryveryveryveryveryverylongword
abstract: >-
  The share is $\frac{m}{n}$. This breaks on a phone:
  $$m = m_{15} + m_{16} + m_{17} + m_{18} + m_{19} + m_{20} + m_{21} + m_{22} + m_{23}, \qquad n = m + s \tag{1}$$
  This has braces, and letters with and without a tail:
  $$\underbrace{a_t + g_t + b_t + q_t}_{\text{first}} + \underbrace{c_t + p_t + d_t + y_t + e_t}_{\text{second}}$$
  This cannot break:
  $$\frac{m_{15} + m_{16} + m_{17} + m_{18} + m_{19} + m_{20} + m_{21} + m_{22} + m_{23}}{n}$$
data:
  printed:
    origin: published
    inline: |
      age,share
      20,.25
      21,.31
      22,.20
      23,
      24,.40
  counted:
    origin: simulated
    inline: |
      age,share
      20,0.251
      21,0.35
      22,0.1
      23,0.05
      24,0.5
  cohorts: {file: ../../../../data/feeney-1972/table1.csv, origin: published}
checks:
  counts:
    computed: counted.share
    published: printed.share
    on: [age]
    explained: [{row: {age: 21}, because: A misprint.}]
    unexplained: [{row: {age: 24}}]
claims:
  rises: {says: The share rises., place: p. 1, from: counted, test: last(share) > first(share)}
  steady: {says: It never falls below a fifth., place: p. 2, from: counted, test: share > 0.2}
  north: {says: It is lower in the north., place: p. 3, needs: shares by region}
tables:
  shares: {from: counted, caption: Shares., rows: [age], value: share, digits: 2}
  wide: {from: cohorts, caption: Wide., rows: [age], columns: [cohort], value: observed, digits: 1}
  wider: {from: cohorts, caption: Wider., rows: [cohort], columns: [age], value: observed, digits: 2}
  wrapped: {from: cohorts, caption: Wrapped., where: age < 17, rows: [age], columns: [cohort], value: observed, wrap: 8}
figures:
  trend: {from: counted, caption: Shares by age., x: age, layers: [{line: share}]}
