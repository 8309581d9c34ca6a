order: 5
title: Niching MG-PMA
page: mgpma.md
reference: >-
  Rogério C. B. L. Póvoa, Adriano S. Koshiyama, Douglas M. Dias, Patrícia L. Souza and Bruno A. C.
  Horta: “Unimodal optimization using a genetic-programming-based method with periodic boundary
  conditions”. Genetic Programming and Evolvable Machines, volume 21, 2020†.
summary: >-
  The paper finds no significant difference from four winners of a competition, CEC 2015. But one
  winner's published scores are for differently shifted functions. Without that winner, the same
  test on the paper's own table finds the method significantly worse. Our runs are worse too, given
  as many calls of the function as the winners. They are level only by the paper's way of counting,
  which allows up to 22 times the calls. No reading that we tried gives all the published results.
own_experiments:
  protocol: every algorithm on CEC 2015
  himmelblau: the run on Himmelblau's function
added_experiments:
  niching: the CEC 2013 niching suite
  niching_steps: the same, with the budget counted as in the paper
  niching_parts: the same, with one part changed at a time
  short_searches: searches of 100 calls, on the official instance
job_seconds: {protocol: 19, himmelblau: 0.7, niching: 13, niching_steps: 79, niching_parts: 9.4,
              short_searches: 7, sweep: 72, nearest: 2.6}
job_megabytes: 250
scored: [table3]
repeated: [{measure: median}]  # set against the same published figure as the mean
entries:
  official:
    data_setting: cec2015
    download: results/cec15-c-code.zip
    borrows_from: generated
    label: These results are on the official instance of the benchmark.
  generated:
    is_scored: false
    label: >-
      These results are on the generated instance of the benchmark. The published numbers and the
      captions belong to the official one, so the numbers here get no verdicts.
own: {algorithm: [Niching MG-PMA]}
trivial: published == 100 * function and ours - published < 1e-6
common: [niching, table4_published]
readings:
  closest:
    title: at equal calls
    caveat: is our control, with a budget that is not the authors'
gap_words:
  search: a local search is {}
  trees: the trees are {}
  feedback: feedback comes {}
  columns: the inputs have {} columns
numbers_note: Equal calls are our own choice of budget. Both readings have fitted parts.
notes:
  no_difference_from_winners:
    depends: >-
      The paper does not say what a local search's “100 evaluations” are. The claim holds if they
      are steps, and just fails if they are calls of the function, each charged to the budget. It also
      rests on one winner's scores for other data.
  worse_on_six:
    depends: >-
      It is worse on all six if every call of a local search is charged to the budget. If only its
      steps are, it does better than published, and beats a winner on some.
  solves_five:
    depends: >-
      With local searches of 100 steps it solves four, which we accept as near enough. With 100
      calls, each charged to the budget, it solves one. Much also turns on which errors count.
  feedback_helps:
    supported: In the full method, with its local search, we detect no effect.
  linear_mapping_fails:
    inconclusive: The claim is about periodic functions. On our three, wrapping never does better.

headlines:
  no_difference_from_winners: It does not differ significantly from a competition's winners
  feedback_helps: Reusing the best solution as the formulas' input helps, if there is no local search
  linear_mapping_fails: Wrapping stray solutions into range works where rescaling them fails

main_reading: literal
leads:
  figure figure5: Fig. 5
  table table1: Table 1
  table table2: Table 2
  table table3: Table 3
  figure figure6: Fig. 6
  table table4: Table 4
with_ours_alone: [table3, table4]

findings:
  Against the winners of CEC 2015:
    claims: [no_difference_from_winners, no_difference_without_despa, printed_without_despa,
             no_difference_from_reruns, worse_on_six, better_than_lshade_nd,
             better_than_despa, solves_five, solved_by_sps_l_shade_eig, solved_by_despa,
             solved_by_lshade_nd, solved_by_mvmo_sh]
    shows: [figure errors, figure critical_difference, table table3, table table4, table budget,
            figure boxplots, figure convergence]
  As a niching method:
    claims: [no_difference_from_entrants, best_with_few_optima, outperforms_with_few_optima,
             beats_no_clearing, beats_restarts]
    shows: [figure niching_peak_ratios, figure niching_optima, table niching_counts,
            table niching_ranks, table niching_peak_ratios, table niching_accuracies,
            data niching_posthoc]
  What each part adds:
    claims: [feedback_helps, local_search_stagnates, search_every_generation, linear_mapping_fails,
             mutation_rate_matters_little]
    shows: [figure ablation_boxplots, figure ablation_curves, table ablations]
  Which gaps matter:
    shows: [figure sweep, table gaps, table nearest, table short_searches, data sweep, data options]
  The paper's Table 4:
    shows: [table table4_published]

tables:
  claims:
    uses: [protocol]
    caption: The claims about CEC 2015 and their evidence, as one table.
  short_searches:
    uses: [protocol, short_searches]
    caption: Another way to read the paper's limit on a local search, run as an explanation.
  table1:
    uses: []
    caption: Each function takes its stated minimum at its optimum.
  table2:
    uses: []
    caption: The settings, which are the published ones.
  table3:
    uses: [protocol]
    caption: The paper's main table.
  table4:
    uses: [protocol]
    caption: The paper's test, on our runs of its method and the competitors' printed results.
  table4_published:
    uses: []
    caption: The paper's test, applied to its own Table 3. No run of ours enters this table.
  budget:
    uses: [protocol]
    caption: The true calls of the function behind the paper's way of counting.
  ranks:
    uses: [protocol]
    caption: The ordinary Friedman test, on mean errors.
  ablations:
    uses: [protocol]
    caption: The method with one part removed at a time, and MG-PMA with and without feedback.
  niching_claims:
    uses: [niching, niching_steps, niching_parts]
    caption: The claims about niching.
  niching_counts:
    uses: [niching, niching_steps]
    caption: Our runs of the method, with the budget counted in true calls and as the paper counts it.
  niching_peak_ratios:
    uses: [niching]
    caption: Our runs of the method and its controls, beside the entrants' published figures.
  niching_accuracies:
    uses: [niching]
    caption: Our runs, in the form that the competition asks for.
  niching_ranks:
    uses: [niching]
    caption: Friedman's test over the twenty functions, of our runs and the published entrants.

data:
  posthoc:
    uses: [protocol]
    caption: The Holm-corrected p-value of every pair of algorithms on CEC 2015.
  niching_posthoc:
    uses: [niching]
    caption: The Holm-corrected p-value of every pair of algorithms on the niching suite.

figures:
  overview:
    uses: [protocol]
    caption: >-
      Each point is one algorithm on one function, and lies on the diagonal if we got the published
      mean error. Errors below 0.05, which the paper's digits hide, are drawn at 0.05.
  figure5:
    uses: []
    caption: >-
      A tree's output that leaves the box re-enters it from the opposite side. No run enters this
      figure.
  figure6:
    uses: [protocol]
    caption: >-
      The paper's own chart, in which each function's minimum makes up most of a bar. Bars are our
      means and black dashes the published ones, which belong to the official instance.
  errors:
    uses: [protocol]
    caption: >-
      The paper's Fig. 6 without each function's minimum; lower is better. Bars are our means and
      black dashes the published ones. Errors below 0.05 are drawn at 0.05.
  boxplots:
    uses: [protocol]
    caption: >-
      Boxplots of the final errors of the four competitors and the method. Errors below 1e-8 are
      drawn at 1e-8.
  ablation_boxplots:
    uses: [protocol]
    caption: Boxplots of the final errors of the whole method and its ablations, at equal calls.
  convergence:
    uses: [protocol]
    figure_data: protocol
    caption: Convergence curves of the median error against true calls, with the method in black.
  ablation_curves:
    uses: [protocol]
    figure_data: protocol
    caption: Convergence curves of the whole method, in black, and its ablations, at equal calls.
  critical_difference:
    uses: [protocol]
    caption: >-
      Mean ranks over the functions; lower is better. The test cannot tell apart the algorithms that
      a bar joins.
  himmelblau:
    uses: [himmelblau]
    caption: What niching is for. One run returns each of the four global minima.
  niching_peak_ratios:
    uses: [niching]
    caption: >-
      The peak ratio is the share of a function's global optima that a run finds, here averaged over
      five accuracies. Grey bars are our runs of the method in true calls, with 95% intervals.
      The entrants' figures
      are the competition organisers' published ones.
  niching_optima:
    uses: [niching]
    figure_data: niching
    caption: >-
      The global optima that the first seed found and missed, to an accuracy of 1e-4, on the
      functions of two variables. Lighter is better.
