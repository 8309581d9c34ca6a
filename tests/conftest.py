import gc

# Compiling kernels makes millions of objects that stay, and collecting them is wasted time.
gc.set_threshold(200_000)
