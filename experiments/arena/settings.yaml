# The arena, which is a study like any user's (docs/studies.md).
budget: 5000  # evaluations: 1,000 per variable
seeds: 12
methods: all  # with their default options
placements: [centred, shifted]
problems:
  - {problem: tlde/f1, dim: 5, name: sphere}
  - {problem: tlde/f2, dim: 5, name: Schwefel 2.22}
  - {problem: tlde/f3, dim: 5, name: Schwefel 2.21}
  - {problem: tlde/f4, dim: 5, name: quadric}
  - {problem: tlde/f7, dim: 5, name: Rosenbrock}
  - {problem: tlde/f9, dim: 5, name: Rastrigin}
  - {problem: tlde/f10, dim: 5, name: Ackley}
  - {problem: tlde/f11, dim: 5, name: Griewank}
  - {problem: tlde/f13, dim: 5, name: penalised}
  - {problem: ga_tuning/Alpine, dim: 5, name: Alpine}

# The experiment arena_bbob: all 24 functions with 5 variables, 15 instances, 50,000 evaluations.
bbob:
  methods: [tlde, ntlde, de, jade, jde, sde,
            ga,
            p-fga, mp-fga, fp-fga, vp-fga, n-fga, genesis,
            gp-fst-pso, fst-pso,
            niching-mg-pma, mg-pma-feedback, mg-pma, pma, sps-l-shade-eig, despa, lshade-nd, mvmo-sh,
            cma-es, scipy-de, random-search, {method: bfgs-restarts, options: {iterations: 1000}}]
  budgets: {gp-fst-pso: 2500}  # each of its evaluations takes a whole swarm's search
  panels:
    tlde: {title: Two-layered DE, methods: [ntlde, tlde], mechanism: [Niching, ntlde, tlde]}
    ga_tuning: {title: GA tuning, methods: [ga]}
    forking_ga:
      title: Forking GA
      methods: [p-fga, mp-fga, fp-fga, vp-fga, n-fga]
      mechanism: [Forking, p-fga, n-fga]
    gp_fst_pso:
      title: GP-FST-PSO
      methods: [gp-fst-pso, fst-pso]
      mechanism: [The surrogate, gp-fst-pso, fst-pso]
    mgpma:
      title: Niching MG-PMA
      methods: [niching-mg-pma, mg-pma-feedback, mg-pma, pma]
      mechanism: [Feedback, mg-pma-feedback, mg-pma]
    baselines:
      title: Baselines and competitors
      methods: [cma-es, bfgs-restarts, scipy-de, jade, sps-l-shade-eig, mvmo-sh, random-search]
