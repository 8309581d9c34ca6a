"""The GA of Tarkowski (2022), Section 1. Section and equation numbers are that paper's."""
