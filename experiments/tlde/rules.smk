rule tlde:
    input:
        everything("tlde"),
