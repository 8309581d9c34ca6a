"""Niching MG-PMA on the CEC 2015 learning-based suite."""
