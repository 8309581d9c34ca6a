"""For every subject: its tables and its figures, each on its own or all in one job."""


def filled_in(pattern, wildcards):
    return Path(str(pattern).format(**dict(wildcards.items())))


def for_report(request, file):
    """Enters a figure or a table's CSV in `snakemake --report`."""
    if file.suffix not in (".csv", ".png"):
        return file

    def labels(wildcards):
        made = filled_in(file, wildcards)
        return {"name": made.stem, "shows": request.paths.outputs()[made].caption}

    kind = "Figures" if file.suffix == ".png" else "Tables"
    return report(str(file), category=request.subject.title, subcategory=kind, labels=labels)


def inputs_of(request, files, alongside=()):
    """Both batches wait for the same runs, so that one check serves them."""
    outputs = map(request.paths.outputs().get, [*files, *alongside])
    return [*behind(request, agenda(request), outputs), stamp_for(request, *files)]


def inputs_of_one(request, patterns, wildcards):
    """Where all are wanted, an input that nothing makes sends Snakemake to the rule for all."""
    files = [filled_in(pattern, wildcards) for pattern in patterns]
    if agenda(request).in_batches and files[0] in agenda(request).wanted:
        return f"{files[0]}.with-the-others"
    return if_needed(inputs_of, request, files)(wildcards)


for request in EVERY_REQUEST:
    key, subject, paths = request.name, request.subject, request.paths
    twins = [paths.tables / f"{{name}}.{suffix}" for suffix in TABLE_FORMATS]
    singles = {
        "table": (subject.tables, "tables", twins),
        "data": (subject.data, "tables", twins[:1]),
        **{f: (subject.figures, "figures", [paths.figures / f"{{name}}.{f}"]) for f in FIGURE_FORMATS},
    }

    for kind, files in (("tables", request.tables), ("figures", request.figures)):

        rule:
            name: f"{key}_{kind}"
            input: if_needed(inputs_of, request, files, request.tables + request.figures)
            output: [for_report(request, file) for file in files]
            log: paths.raw / f"logs/{kind}.log"
            params: command=step_for(request, kind, its_outputs)
            resources: **needs(f"{key}_{kind}", kind)
            shell: SHELL

    for form, (outputs, kind, patterns) in singles.items():
        names = paths.owned(outputs)
        if not names:
            continue

        rule:
            name: f"{key}_one_{form}"
            input: partial(inputs_of_one, request, patterns)
            output: [for_report(request, pattern) for pattern in patterns]
            log: paths.raw / "logs" / form / "{name}.log"
            wildcard_constraints: name="|".join(re.escape(paths.stem(name)) for name in names)
            params: command=step_for(request, kind, its_outputs)
            resources: **needs(f"{key}_one_{form}", kind.removesuffix("s"))
            shell: SHELL

        snakemake_internals.prefer_rule(workflow, f"{key}_one_{form}", f"{key}_{kind}")
