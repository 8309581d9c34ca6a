"""For every subject: its tables and its figures, each on its own or all in one job."""


def for_report(demand, file):
    """Enters a figure or a table's CSV in `snakemake --report`."""
    if file.suffix not in (".csv", ".png"):
        return file

    def labels(wildcards):
        made = filled_in(file, wildcards)
        return {"name": made.stem, "shows": demand.request.paths.outputs()[made].caption}

    kind = "Figures" if file.suffix == ".png" else "Tables"
    return report(str(file), category=demand.request.subject.title, subcategory=kind, labels=labels)


def filled_in(pattern, wildcards):
    return Path(str(pattern).format(**dict(wildcards.items())))


def inputs_of(demand, files):
    return [*demand.runs_behind(files), stamp(demand.any_is_outdated(files))]


def inputs_of_one(demand, pattern, wildcards):
    """Where all are wanted, an input that nothing makes sends Snakemake to the rule for all."""
    file = filled_in(pattern, wildcards)
    if demand.wants_all_outputs and file in demand.wanted:
        return f"{file}.with-the-others"
    return inputs_of(demand, [file])


for key, demand in DEMANDS.items():
    subject, paths = demand.request.subject, demand.request.paths
    twins = [paths.tables / f"{{name}}.{suffix}" for suffix in TABLE_FORMATS]
    singles = {
        "table": (subject.tables, "tables", twins),
        "data": (subject.data, "tables", twins[:1]),
        **{f: (subject.figures, "figures", [paths.figures / f"{{name}}.{f}"]) for f in FIGURE_FORMATS},
    }

    for kind, files in (("tables", demand.tables), ("figures", demand.figures)):

        rule:
            name: f"{key}_{kind}"
            input: later(inputs_of, demand, files)
            output: [for_report(demand, file) for file in files]
            log: paths.raw / f"logs/{kind}.log"
            params: command=step_for(key, kind, its_outputs), code=later(analysis_hash, key, kind)
            resources: **needs(f"{key}_{kind}", kind)
            shell: SHELL

    for form, (outputs, kind, patterns) in singles.items():
        names = paths.owned(outputs)
        if not names:
            continue

        rule:
            name: f"{key}_one_{form}"
            input: partial(inputs_of_one, demand, patterns[0])
            output: [for_report(demand, pattern) for pattern in patterns]
            log: paths.raw / "logs" / form / "{name}.log"
            wildcard_constraints: name="|".join(re.escape(paths.stem(name)) for name in names)
            params: command=step_for(key, kind, its_outputs), code=later(analysis_hash, key, kind)
            resources: **needs(f"{key}_one_{form}", kind.removesuffix("s"))
            shell: SHELL

        snakemake_internals.prefer_rule(workflow, f"{key}_one_{form}", f"{key}_{kind}")
