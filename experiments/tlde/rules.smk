declare(
    "tlde",
    tables=[
        *(f"table{number}" for number in range(1, 6)),
        *("budgets", "equal_evaluations", "ranks", "radius", "jade_check", "claims"),
    ],
    data=["posthoc"],
    figures=["figure6", "convergence", "boxplots", "critical_difference", "radius"],
)


rule tlde:
    input:
        everything("tlde"),
