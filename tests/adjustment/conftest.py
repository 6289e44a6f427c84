import os

# On small matrices and busy cores, BLAS threads make these tests several times slower.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
