# What a study with `protocol: tlde` writes.
reads: [paper_tables/tlde/provenance.json]
tables:
  table3:
    uses: all
    caption: The paper's Table III, with your methods.
  table4:
    uses: all
    caption: The paper's Table IV, with your methods.
  ranks:
    uses: all
    caption: Each algorithm's mean rank; 1 is best.
