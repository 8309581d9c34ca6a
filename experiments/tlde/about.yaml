order: 1
title: Two-layered DE
page: tlde.md
reference: >-
  Yongxin Luo, Sheng Huang and Jinglu Hu: “A Niching Two-Layered Differential Evolution with
  Self-adaptive Control Parameters”. IEEE Congress on Evolutionary Computation, 2014†.
summary: >-
  As claimed, the two-layered DE succeeds more often than DE with fixed settings, though random
  settings do as well as learned ones. With niching it succeeds as often as published. But it does
  as well without niching, as do two other adaptive DEs, JADE and jDE: the paper's lead is over an
  unusually weak jDE. Niching helps under only a few ways to read the text.
own_experiments:
  protocol: every algorithm on every function
added_experiments:
  radius: other radii of the niches
  short_timing: short runs, for the ratios of times
  explanations: changes that may explain published columns
  no_learning: TLDE without learning its F and CR
  no_learning_literal: the same as written
  jde_proposals: a jDE that keeps every proposed F and CR
  diversity: the population's spread, with and without niching
job_seconds: {protocol: 35, explanations: 49, no_learning: 3.5, radius: 14, short_timing: 1.1,
              no_learning_literal: 3.4, jde_proposals: 3.4, diversity: 20, sweep: 34, nearest: 8.3}
job_megabytes: 300
scored: [table2, table3, table4, table5]
repeated:
  - {measure: short_time_ratio}  # set against the same published figure as time_ratio
  - {function: average, algorithm: TLDE}  # Table II has it too
own: {algorithm: [TLDE, NTLDE]}
apart: {algorithm: SDE}
trivial: measure == 'success_rate_percent' and ours == published and ours in [0, 100]
gap_words:
  keeping rule: pairs of F and CR are kept by {}
  repair: an F or CR that is out of range is {}
  crossover draws: a member's two trials have {} crossover draws
  backup set: the backup set is used {}
  metric: the niches' metric is {}
  radius: the niches' radius is {}
notes:
  niching_success:
    depends: >-
      The paper gives two rules for keeping a pair of F and CR, and does not say whether a member's
      two trials share their random numbers in crossover. Niching helps with its Algorithm 2 and
      shared numbers, and harms with its Eqs. 7 and 8 or separate ones. Neither as written nor
      fitted by hand do we find the published gain.
  best_success:
    not found: >-
      It ties with JADE and jDE, and falls behind them under the best reading of the sweep.
  faster_on_f8:
    depends: >-
      By generations they lead JADE and jDE under every reading. They trail only our SDE, which we
      built from memory, under the best reading of the sweep. By evaluations they come last.

headlines:
  fixed_de_success: It succeeds more often than DE with fixed settings
  niching_success: Niching raises its success rate
  best_success: With niching it succeeds more often than other adaptive methods

leads:
  table table1: Table I
  table table2: Table II
  table table3: Table III
  table table4: Table IV
  figure figure6: Fig. 6
  table table5: Table V
with_ours_alone: [table2, table3, table4, table5]

findings:
  Against fixed settings:
    claims: [fixed_de_success, fixed_de_sensitive, most_best, fixed_de_long_budget]
    shows: [table table2, table fixed_budget]
  What niching and learning add:
    claims: [niching_success, niching_error, niching_spread, niching_diversity, learning_success]
    shows: [figure diversity, figure radius, table no_learning, table table3, table radius]
  Against other adaptive methods:
    claims: [best_success, success_order, shifted_success, shifted_errors, as_good_on_the_rest,
             jade_more_precise, best_at_equal_evaluations]
    shows: [table table4, figure boxplots, figure convergence, figure critical_difference,
            table equal_evaluations, table ranks]
  Speed:
    claims: [faster_on_f8, time_of_niching]
    shows: [figure figure6, table table5]
  Which gaps matter:
    shows: [figure sweep, table gaps, table nearest, data sweep, data options]
  The baselines:
    shows: [table sde_pool, table jde_proposals, table jade_check, table budgets]

tables:
  claims:
    uses: [protocol, explanations, no_learning, no_learning_literal, diversity]
    caption: All claims and their evidence, as one table.
  table1:
    uses: []
    caption: The functions as we ran them. These are definitions, so they get no verdicts.
  table2:
    uses: [protocol]
    caption: The average success of TLDE, and of five DEs with fixed F and CR at 10,000 generations.
  table3:
    uses: [protocol]
    caption: The mean and standard deviation of the final errors, most of them far below any tolerance.
  table4:
    uses: [protocol]
    caption: The table on which the paper's conclusion rests. Compare TLDE's column with NTLDE's.
  table5:
    uses: [protocol, short_timing]
    has_times: true
    caption: Seconds depend on the machine, so only the ratios to TLDE's time are compared.
  fixed_budget:
    uses: [protocol, explanations]
    caption: The paper gives the fixed DEs no budget. A longer one explains their published rates.
  sde_pool:
    uses: [explanations]
    caption: Two changes to our SDE that bring it nearer to the published one.
  jde_proposals:
    uses: [jde_proposals]
    caption: A change to jDE that we tried as an explanation of its published column.
  no_learning:
    uses: [protocol, no_learning, no_learning_literal]
    caption: Our control, in which TLDE redraws every pair of F and CR, however well it did.
  budgets:
    uses: [protocol]
    caption: Whether a shorter run would explain the published errors of jDE and SDE.
  equal_evaluations:
    uses: [protocol]
    caption: The paper gives JADE half the others' evaluations; here all get the same.
  ranks:
    uses: [protocol]
    caption: Friedman's test over the functions, at the paper's budgets and at equal ones.
  radius:
    uses: [radius]
    caption: The paper gives no radius for its niches, so we varied it.
  jade_check:
    uses: [protocol]
    caption: Our JADE, jDE and classic DE beside the results that JADE's authors published.

data:
  posthoc:
    uses: [protocol]
    caption: The Holm-corrected p-value of every pair of algorithms.

figures:
  diversity:
    uses: [diversity]
    caption: >-
      The members' mean distance from their centroid, as the median of 15 runs. Where niching keeps
      the population diverse, NTLDE's line lies above TLDE's. Spreads below 1e-12 are drawn there.
  overview:
    uses: [protocol]
    caption: >-
      Our results under the reading fitted by hand, with 95% intervals, against the published ones. In the
      middle and on the right a point is one algorithm on one function, and lies on the diagonal if
      we got the published value. Errors below 1e-30 are drawn at 1e-30.
  figure6:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      Counted in generations, TLDE and NTLDE lead early on f8. One of their
      generations costs twice the evaluations of the others', and counted in evaluations they come
      last on this function.
  convergence:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      Convergence curves of the median error. Grey lines are the fixed DEs; a curve below the thin
      black line has met the paper's threshold of success.
  boxplots:
    uses: [protocol]
    caption: >-
      Boxplots of the final errors, with the median in red, the mean as a black dot, and the
      threshold of success as a thin line. Where the dot lies far to the right, a few failed runs decide the mean
      that Table III reports.
  critical_difference:
    uses: [protocol]
    caption: >-
      Mean ranks over the twenty functions; lower is better. The test cannot tell apart the
      algorithms that a bar joins. It is much blunter than the test of the success rates.
  radius:
    uses: [protocol, radius]
    caption: >-
      NTLDE's final error against the radius of its niches, with an error of 0 drawn at 1e-150. The
      dashed line is TLDE, which has no niching.
