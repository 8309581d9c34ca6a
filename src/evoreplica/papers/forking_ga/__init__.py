"""Tsutsui, Ghosh and Fujimoto: the phenotypic forking GA."""
