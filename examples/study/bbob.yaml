# snakemake --cores 2 --config study=examples/study/bbob.yaml
bbob:
  methods:
    - {method: "my_code:one_plus_one", name: (1+1)-ES}
  rivals: [jade, cma-es]
