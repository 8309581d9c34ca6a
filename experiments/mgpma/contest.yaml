# What a study with `protocol: mgpma` writes.
reads: [paper_tables/mgpma/provenance_generated.json, paper_tables/mgpma/provenance_official.json]
tables:
  table3:
    uses: all
    caption: The paper's Table 3, with your methods.
  table4:
    uses: all
    caption: The paper's Table 4, with your methods.
  ranks:
    uses: all
    caption: Plain mean ranks of the unrounded errors; 1 is best. Table 4 is the paper's own test.
