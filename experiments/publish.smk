"""What draws on all papers: the report, and the notebooks."""

from evoreplica.publish import paths

SITE = paths.site_files(SCALE, REPLICATIONS)
NOTEBOOKS = {name: paths.executed_notebook(SCALE, name) for name in [*OUTPUTS, "own_problem"]}


def tables_of_other_instances():
    """The report shows them where they exist, but this run cannot make them."""
    for paper, replication in REPLICATIONS.items():
        for instance in sorted(about(paper).instances.keys() - {replication.instance}):
            yield from sorted(replication.table_folder.glob(f"*_{instance}.csv"))


def notebook_hash(name):
    library = [fingerprint(f"evoreplica.{module}") for module in ("library.optimize", "ga")]
    return digest(library, contents(f"notebooks/{name}.ipynb"))


rule site:
    input:
        [OUTPUTS[paper][kind] for paper in OUTPUTS for kind in ("runs", "tables", "figures")],
    output:
        SITE,
    log:
        Path("results", SCALE, "logs/site.log"),
    params:
        sources=lambda wildcards: digest(
            fingerprint("evoreplica.publish.site"),
            [fingerprint(f"evoreplica.papers.{paper}.facts") for paper in OUTPUTS],
            [file.read_text(encoding="utf-8") for file in tables_of_other_instances()],
            contents("docs/*.md", "experiments/*/about.yaml"),
            [file.read_text(encoding="utf-8") for file in sorted(paths.TEMPLATES.iterdir())],
        ),
    resources:
        **needs("site", forecast.STEP_SECONDS["tables"]),
    shell:
        STEP + " site {CONFIG:q}" + LOGGED


for name, executed in NOTEBOOKS.items():

    rule:
        name: f"{name}_notebook"
        input: [OUTPUTS.get(name, OUTPUTS["arena"])[kind] for kind in ("tables", "figures")]
        output: executed
        log: Path("results", SCALE, f"logs/{name}_notebook.log")
        params: notebook=name, sources=later(notebook_hash, name)
        resources: **needs(f"{name}_notebook", forecast.STEP_SECONDS["notebook"])
        shell: STEP + " notebook {CONFIG:q} {params.notebook}" + LOGGED


rule notebooks:
    input:
        list(NOTEBOOKS.values()),
