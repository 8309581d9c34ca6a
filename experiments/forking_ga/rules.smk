rule forking_ga:
    input:
        everything("forking_ga"),
