order: 1
title: Two-layered DE
page: tlde.md
summary: It beats fixed DE. We find no gain in success from niching, and no lead over JADE or jDE.
job_seconds: {protocol: 40, radius: 14, short_timing: 1}
job_megabytes: 300
scored: [table2, table3, table4, table5]
own_claims: [at equal evaluations]
featured: figure6

tables:
  claims:
    uses: [protocol, short_timing]
    caption: Each statement of the paper's text, tested on our runs.
  table1:
    uses: []
    caption: The functions as we ran them. These are definitions, so they get no verdicts.
  table2:
    uses: [protocol]
    caption: >-
      TLDE has the highest success rate, as published, though the rates themselves mostly differ.
  table3:
    uses: [protocol]
    caption: Errors far below any tolerance are compared by their digits here, and many differ.
  table4:
    uses: [protocol]
    caption: The table on which the paper's conclusion rests. Compare TLDE's column with NTLDE's.
  table5:
    uses: [protocol, short_timing]
    caption: Seconds depend on the machine, so only the ratios to TLDE's time are compared.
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
    caption: The paper gives no clearing radius, so we varied it.
  jade_check:
    uses: [protocol]
    caption: A check of this baseline against the figures in its own paper.

data:
  posthoc:
    uses: [protocol]
    caption: The Holm-corrected p-value of every pair of algorithms.

figures:
  figure6:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      Counted in generations, TLDE and NTLDE lead early on f8, as in the paper. They spend two
      evaluations per member on each, and counted in evaluations they come last on this function.
  convergence:
    uses: [protocol]
    figure_data: protocol
    caption: >-
      Median error on every function. Grey lines are the fixed DEs; a curve below the thin black
      line has met the paper's threshold of success.
  boxplots:
    uses: [protocol]
    caption: >-
      The spread of the final errors. Where the black dot lies far above the red line, a few failed
      runs decide the mean that Table III reports.
  critical_difference:
    uses: [protocol]
    caption: >-
      Lower ranks are better. The upper bar joins all but the two worst fixed DEs: ranks over twenty
      functions are a much blunter test than the success rates, and separate little.
  radius:
    uses: [protocol, radius]
    caption: >-
      A larger radius gains digits on the unimodal functions and loses on f19. The dashed line is
      TLDE, which has no niching.
