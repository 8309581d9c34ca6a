protocol: tlde
methods:
  - {method: "my_code:my_de", name: MyDE}
  - lshade-nd
seeds: 10
functions: [f1, f4, f17]
