"""The targets that have a name: each subject, and each of its experiments."""

EXTRAS = {key: [] for key in REQUESTS}  # files of a subject's own rules.smk that belong to it


def whole_subject(key):
    BRIEFING.pages = list(dict.fromkeys([*BRIEFING.pages, REQUESTS[key].paths.page]))
    return [*DEMANDS[key].ask_for_everything(), *EXTRAS[key], REQUESTS[key].paths.page]


def one_experiment(key, name):
    files = DEMANDS[key].ask_for_experiment(name)
    if not DEMANDS[key].wanted:  # such as a round of a race, which no table shows by itself
        return files
    BRIEFING.pages = list(dict.fromkeys([*BRIEFING.pages, REQUESTS[key].paths.page]))
    return [*files, REQUESTS[key].paths.page]


def everything(wildcards):
    files = [file for key in REQUESTS for file in whole_subject(key)]
    BRIEFING.pages = SITE[:1]
    return [*files, *map(executed, NOTEBOOKS)]


for key, request in REQUESTS.items():

    rule:
        name: key
        input: later(whole_subject, key)

    for name in request.design.default_experiments:

        rule:
            name: f"{key}_{name}"
            input: later(one_experiment, key, name)


def refuse_elsewhere(wildcards):
    with guards.refusing_plainly():
        raise InputError(
            f"this --config does not write {wildcards.file}; ask for "
            f"{output_root(config) / wildcards.file} instead"
        )


# Snakemake would take a committed file for up to date, whatever the settings.
if output_root(config) != Path():

    rule committed_file:
        input:
            refuse_elsewhere,
        output:
            "{file,(paper_tables|figures)/.+}",
