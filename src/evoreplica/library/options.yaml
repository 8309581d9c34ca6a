# Methods whose options of one name mean the same form a group.
- methods:
    de: differential evolution (DE) with fixed parameters, as DE/rand/1/bin (Storn and Price, 1997)
    jade: DE that steers towards its best members and learns F and CR (Zhang and Sanderson, 2009)
    jde: DE in which each member carries its own F and CR (Brest and others, 2006)
    sde: DE whose F evolves by differential mutation (after Salman, Engelbrecht and Omran, 2007)
  options:
    population_size: the number of members
    F: the factor on the difference of two members that is added to a third
    CR: the chance that a trial takes a coordinate from that mutant, not from its parent
    p: the share of the population that counts as best
    c: how fast the means of F and CR follow the successful values
    archive: whether replaced parents stay available for differences
    tau_F: the chance that a member tries a new F
    tau_CR: the chance that a member tries a new CR
    keeps_proposals: whether a new F and CR stay even if their trial loses, unlike in the original
    fixed_pool: whether each F derives from the first population's values, which then never change
- methods:
    tlde: the two-layered DE, in which a second layer learns pairs of F and CR
    ntlde: the two-layered DE that takes its base vectors from the best member of each niche
  options:
    population_size: the number of members, each of which makes two trials a generation
    learning_period: the generations over which a pair of F and CR is judged
    tau: the success rate that a pair needs in order to be kept
    c: the weight of the kept pairs in the means from which the others are redrawn
    rule: which of the paper's two descriptions of keeping and redrawing applies
    repair: what becomes of an F or a CR outside its range
    shared_crossover: whether a member's two trials use the same crossover draws
    backup_alone: whether a difference ends only at good trials that lost, and not at members too
    radius: the distance within which members share a niche
    distance: how that distance is measured
- methods:
    ga: the genetic algorithm of the GA tuning paper, on real numbers
  options:
    population_size: the number of members
    parents: the parents picked in each generation, an even number
    recombination: how two parents are combined; cut_and_crossfill needs `ga.maximize`
    p_r: the chance that a pair of parents is recombined
    points: the number of cuts of n_point
    mutation: how a child is changed
    p_m: the chance that a child is mutated
    p_gene: the chance for each gene of such a child; auto is 1 over the number of variables
    r: the spread of Gaussian mutation, as a share of the narrowest range
    weighting: how fitness becomes a chance of being picked; fps is in proportion to fitness
    s: the pressure of linear ranking, above 1 and up to 2
    parent_selection: how parents are drawn, which cannot be generational; sus is stochastic universal sampling
    survivor_selection: how the next population is drawn from members and children
- methods:
    genesis: a classic generational GA on bit strings, with elitism (Grefenstette, 1990)
    n-fga: the forking GA's basic model on bit strings, without forking
    p-fga: the forking GA, which hands a stagnant region to a child population
    mp-fga: the forking GA whose child's window follows that child's best point
    fp-fga: p-fga with the parameters of the paper's Table 3
    vp-fga: the forking GA whose children search a finer grid than the parent
  options:
    population_size: the number of members of each population
    crossover_rate: the share of the population that is crossed
    flip_rate: the chance that mutation flips a bit
    scaling_window: the generations whose worst value is the baseline of fitness
    bits: the bits per variable; auto is 12 for vp-fga and otherwise 20
    alpha: a pair is crossed with the share of its unequal bits, raised to this power, as the chance
    p_nm: the chance that a bit flips after crossover (normal mutation)
    p_hm: the chance that a bit flips in the worse member of an uncrossed pair (high mutation)
    distinct: whether selection drops duplicate strings
    overwrite: whether a high mutant replaces its original, rather than joining the offspring
    child_bits: a child population's bits per variable; auto is 15 for vp-fga and otherwise 3/4 of bits
    window: the side of a child's region, for vp-fga alone; auto is 1/32 of each range
    k_p: the most child populations at a time; auto is 2 for fp-fga and vp-fga and otherwise 3
    k_h: the generations without improvement before a fork; auto is 100 for fp-fga and vp-fga and otherwise 60
    k_r: a fork needs more than this share of the parent to lie in the new window
    parent_turns: the parent's generations between the children's turns; auto is 2 for fp-fga and vp-fga and otherwise 3
    child_turns: each child's generations in such a turn
    inherits: whether a child starts with the parent's members that lie in its window
    blocks_offspring: whether the parent's offspring must stay out of the children's windows
    fork_around_best: whether to fork around the best member even if a child already covers it
- methods:
    fst-pso: a particle swarm that tunes itself by fuzzy rules (Nobile and others, 2018)
    gp-fst-pso: evolves a cheap formula, and evaluates the function where a swarm finds that formula's minimum
  options:
    swarm_size: the number of particles; auto is 10 plus twice the root of the number of variables
    scheme: how programs replace each other; the paper's text is steady_state, its code generational
    population_size: the number of programs
    generations: the most generations; auto runs until the budget is spent
    rmse_samples: the random points at which a formula should match the function; 0 for none
    initial_length: the instructions of each first program
    mutation_rate: the chance that an instruction is redrawn
    constant_limit: the largest whole constant in a program
    fine_constants: whether tenths and hundredths are constants too
    loss_cap: a program whose loss is not below this is drawn again
- methods:
    pma: evolves one expression tree that maps random inputs to a point (Pujol and Poli)
    mg-pma: pma with a tree for each variable
    mg-pma-feedback: mg-pma that writes its best point into the inputs
    niching-mg-pma: adds niches and a local search from the best of each, and so finds many optima
  options:
    population_size: the number of individuals
    k: the trees per individual; auto is 1 for pma and otherwise one per variable
    m: the random inputs for each variable
    mapping: how a tree's output enters the box, by wrapping around or by stretching [0, 1]
    mutation_rate: the share of children made by mutation
    reproduction_rate: the share that are plain copies; the rest come from crossover
    high_level_rate: the share of crossovers that swap whole trees
    tournament_size: the candidates among which each parent is the best
    feedback_period: the generations between feedbacks, 0 for none; auto is 1 for the last two methods
    niching: whether only the best of each niche breeds; auto is true for niching-mg-pma
    local_search_period: the generations between local searches, 0 for none; auto is 1 for niching-mg-pma
    local_iterations: the most steps of one local search
    local_evaluations: the most calls of the function in one local search
    feedback_patience: also feed back after so many generations without improvement; 0 for never
    writes_back: whether a point that the local search has refined replaces its individual's trees
    step_budget: also stop after so many new individuals and local steps, which is the paper's count
    converged_only: whether `optima` leaves out the ends of searches that were cut short
- methods:
    lshade-nd: DE with a shrinking population, a memory of successful F and CR, and gradient steps (CEC 2015)
    despa: DE with a memory of successful F and CR, and a population that grows, then shrinks (CEC 2015)
    sps-l-shade-eig: DE with a memory of successful F and CR, which also crosses along the population's axes (the winner of CEC 2015)
  options:
    population_size: the number of members at the start; it ends at 4
    growth_limit: the population grows while it is no larger than this
    N0: the number of members at the start
    Nmin: the number of members at the end
    H: the entries of the memory of F and CR; for lshade-nd, at the start
    p: the share of the population that counts as best
    archive_rate: the size of the archive of earlier points, over the population's
    Q: the failures after which a member takes its parents from recent successes
    F0: the memory's first value of F, the factor on differences
    CR0: the memory's first value of CR, the chance of taking a mutant's coordinate
    ER0: the memory's first value of ER, the chance of crossing along the population's axes
    wF: the spread of F around the memory's value
    wCR: the spread of CR around the memory's value
    wER: the spread of ER around the memory's value
    CRmin: the least CR
    CRmax: the greatest CR
    alpha0: how fast the axes follow the population at the start
- methods:
    mvmo-sh: a swarm that mutates by the mean and variance of each particle's best points (CEC 2015)
  options:
    N: the number of particles
    A: the best points that each particle keeps
    gamma0: the share of particles that count as good, at the start
    gamma1: that share at the end
    n0: the most coordinates that a step mutates, at the start
    n1: that number at the end
    f0: the factor on the shape at the start; a larger shape keeps mutants nearer the mean
    f1: that factor at the end
    m0: the first mean, as a share of each range
    s0: the first shape
    d0: the first value of a second shape, which swings around the other
    mapping: 2 swaps the two shapes at random, and 1 does not
    p_ls: the chance that a good particle runs a local search
    tau_ls: the share of the budget after which local searches begin
    max_ls: the most local searches in a run
- methods:
    bfgs-restarts: quasi-Newton searches from random points, which returns each distinct optimum
    random-search: uniform random points
  options:
    iterations: the most steps of one search
    converged_only: whether `optima` leaves out the ends of searches that were cut short
