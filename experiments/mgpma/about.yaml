order: 5
title: Niching MG-PMA
page: mgpma.md
summary: >-
  The printed statistics can be recomputed. With all five algorithms rerun on the same instance, our
  version of the method ranks last; the authors' own may do better.
job_seconds: {protocol: 11, himmelblau: 1}
job_megabytes: 200
scored: [table3]
unscored_measures: [median]  # set against the same published figure as the mean
instances: {official: cec2015, generated: ""}
featured: figure6

tables:
  claims:
    uses: [protocol]
    caption: Each statement of the paper's text, tested against our reruns of the competitors.
  table1:
    uses: []
    caption: Each function takes its stated minimum at its optimum.
  table2:
    uses: []
    caption: The settings, which are the published ones.
  table3:
    uses: [protocol]
    caption: >-
      The paper's main table, with our medians too, since several published entries match those.
  table4:
    uses: [protocol]
    caption: The paper's test, applied to our runs of all five algorithms.
  table4_published:
    uses: []
    caption: The paper's test, applied to its own Table 3. No run of ours enters this table.
  ranks:
    uses: [protocol]
    caption: The ordinary Friedman test, on mean errors.
  ablations:
    uses: [protocol]
    caption: The method with one part removed at a time. Removing the local search costs most.

data:
  posthoc:
    uses: [protocol]
    caption: The Holm-corrected p-value of every pair of algorithms.

figures:
  figure5:
    uses: []
    caption: >-
      A tree's output that leaves the box re-enters it from the opposite side. No run enters this
      figure.
  figure6:
    uses: [protocol]
    caption: >-
      Bars are our means and black dashes the published ones, which belong to the official instance.
      A bar that ends at the dotted line has reached the minimum.
  boxplots:
    uses: [protocol]
    caption: The final errors of the competitors, the method and its ablations; lower is better.
  convergence:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      Median error over the budget. On several functions Niching MG-PMA leads at first, through its
      local search, and the competitors overtake it later.
  critical_difference:
    uses: [protocol]
    caption: Lower ranks are better. Niching MG-PMA is last under both readings.
  himmelblau:
    uses: [himmelblau]
    caption: What niching is for. One run returns each of the four global minima.
