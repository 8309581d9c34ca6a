"""The forking GAs of Tsutsui, Ghosh and Fujimoto (1998), and their baseline GENESIS."""
