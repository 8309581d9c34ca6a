order: 9
title: Hill climbing
page: hill.md
summary: A made-up paper, as a template.
own_experiments:
  protocol: each step size
added_experiments:
  longer: the same with twice the budget
job_seconds: {protocol: 1, longer: 1}
job_megabytes: 200
featured: errors
tables:
  table1: {uses: [protocol], caption: The mean error at each step size.}
  claims: {uses: [protocol], caption: The paper's claim and its evidence.}
figures:
  errors: {uses: [protocol, longer], caption: The same with twice the budget.}
