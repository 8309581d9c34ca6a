"""What draws on finished results: the report, and the notebooks."""

SITE = [*site_pages(config), *(request.paths.page for request in REQUESTS.values())]
NOTEBOOKS = {
    name: key
    for key, request in REQUESTS.items()
    for name in (key, *request.subject.more_notebooks)
    if not IS_STUDY
}


def executed(notebook):
    return raw_root(config) / "notebooks" / f"{notebook}.ipynb"


def all_notebooks(wildcards):
    for demand in DEMANDS.values():
        demand.ask_for_outputs()
    return [executed(name) for name in NOTEBOOKS]


def site_inputs(wildcards):
    """What other targets have asked for. As a target itself, the site asks for every output."""
    # A job on a cluster does not know the targets, and its inputs are there by the time it starts.
    if IS_THE_USERS_CALL and not any(demand.wanted for demand in DEMANDS.values()):
        BRIEFING.pages = SITE[:1]
        for demand in DEMANDS.values():
            if demand.request.variant and not IS_STUDY:
                demand.ask_for_existing_outputs()
            else:
                demand.ask_for_outputs()
    wanted = [file for demand in DEMANDS.values() for file in demand.wanted]
    return [*wanted, stamp(not all(file.exists() for file in wanted))]


def site_hash():
    # Tables that are no inputs, another instance's or a variant's original, are known by their record.
    unasked = [
        file.read_text(encoding="utf-8")
        for demand in DEMANDS.values()
        for inventory in demand.inventories
        for file in sorted(inventory.paths.tables.glob("provenance*.json"))
        if file != demand.request.paths.provenance
    ]
    code = ["evoreplica.publish.site", *(f"{package_of(key)}.facts" for key in REQUESTS)]
    texts = contents("docs/*.md", "experiments/*/about*.yaml")
    templates = [file.read_text(encoding="utf-8") for file in sorted(TEMPLATES.iterdir())]
    return digest([fingerprint(module) for module in code], texts, templates, unasked)


def notebook_hash(name):
    library = [fingerprint(f"evoreplica.{module}") for module in ("library.optimize", "ga")]
    return digest(library, contents(f"notebooks/{name}.ipynb"))


rule site:
    input:
        site_inputs,
    output:
        SITE,
    log:
        raw_root(config) / "logs/site.log",
    params:
        command=step("site", json.dumps(config)),
        sources=later(site_hash),
    resources:
        **needs("site", "site"),
    shell:
        SHELL


for name, key in NOTEBOOKS.items():

    rule:
        name: f"{name}_notebook"
        input: later(DEMANDS[key].ask_for_outputs)
        output: executed(name)
        log: raw_root(config) / f"logs/{name}_notebook.log"
        params: command=step_for(key, "notebook", its_outputs), sources=later(notebook_hash, name)
        resources: **needs(f"{name}_notebook", "notebook")
        shell: SHELL


if NOTEBOOKS:

    rule notebooks:
        input:
            all_notebooks,
