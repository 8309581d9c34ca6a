# Pietropolli, Menara and Castelli: GP-FST-PSO. docs/gp_fst_pso.md gives the reason for each choice.
seeds: 30
generations: 100
functions: [ackley, alpine, griewank, michalewicz, rastrigin, rosenbrock, schwefel, vincent,
            xin_she_yang_2]
dimensions: [2, 3, 4]
population_sizes: {D2: 50, D3: 50, D4: 100}

# Options of the method gp-fst-pso. The paper leaves the constants open; these are its code's.
options: {initial_length: 10, mutation_rate: 0.2, constant_limit: 10}
by_function:
  griewank: {constant_limit: 500}
  michalewicz: {constant_limit: 3, fine_constants: true}
  rosenbrock: {constant_limit: 3, fine_constants: true}
  schwefel: {constant_limit: 3, fine_constants: true}
  vincent: {constant_limit: 3, fine_constants: true}

readings:
  closest:  # the authors' code
    benchmarks: code
    options: {scheme: generational, rmse_samples: 0, loss_cap: 1.0e+3}
    by_function:
      griewank: {loss_cap: 1.0e+4}
      rosenbrock: {loss_cap: 1.0e+6}
  literal:  # the paper's text; it gives no sample size for Eq. 2
    benchmarks: intended
    options: {scheme: steady_state, rmse_samples: 256}

# For Fig. 3 the authors' code adds to `closest` a mean squared error over a grid.
pictured:
  grid_side: 51
  by_function:
    rosenbrock: {loss_cap: 1.0e+300}  # with that error, no first program gets below 1e6
