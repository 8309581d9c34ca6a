"""`minimize`, the catalogue of methods and problems, and checks of what users pass in."""
