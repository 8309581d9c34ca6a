"""What draws on finished results: the report, and the notebooks."""


def site_inputs():
    """What the other targets make. As a target itself, the site asks for all that it shows."""
    if not IS_THE_USERS_CALL:  # on a cluster, they are there by the time that the job starts
        return []
    targets, files = asked()
    keys = {target.key for target in targets} | set(map(NOTEBOOKS.get, files))
    shown = [r for r in EVERY_REQUEST if r.subject.key in keys or not files.isdisjoint(SITE)]
    wanted = [file for request in shown for file in agenda(request).wanted]
    wanted += [file for request in EVERY_REQUEST for file in sorted(files & request.paths.outputs().keys())]
    is_current = record.are_current(SITE, REQUESTS.values()) and all(map(Path.exists, wanted))
    return [*wanted, stamp(not is_current)]


def notebook_hash(notebook):
    library = [fingerprint(f"evoreplica.{module}") for module in ("library.optimize", "ga")]
    return digest(library, record.texts([workflow_root() / "notebooks" / notebook.name]))


rule site:
    input: if_needed(site_inputs)
    output: SITE
    log: raw_root(CONFIG) / "logs/site.log"
    params: command=step("site", json.dumps(CONFIG))
    resources: **needs("site", "site")
    shell: SHELL


for notebook, key in NOTEBOOKS.items():
    request = REQUESTS[key]

    rule:
        name: f"{notebook.stem}_notebook"
        input: request.tables + request.figures
        output: notebook
        log: raw_root(CONFIG) / f"logs/{notebook.stem}_notebook.log"
        params: command=step_for(request, "notebook", its_outputs), sources=if_needed(notebook_hash, notebook)
        resources: **needs(f"{notebook.stem}_notebook", "notebook")
        shell: SHELL


if NOTEBOOKS:

    rule notebooks:
        input: list(NOTEBOOKS)
