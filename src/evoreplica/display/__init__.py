"""Table writers and the plot style that all papers share."""
