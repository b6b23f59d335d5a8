"""Prints the seconds of NumPy's complex product and LU at n = 1024, each the fastest of several rounds."""
import json
import timeit

import numpy
from scipy.linalg import lu_factor

matrix = numpy.random.default_rng(1).normal(size=(1024, 2048)).view(complex)
work = {"product": lambda: matrix @ matrix, "lu": lambda: lu_factor(matrix, check_finite=False)}
print(json.dumps({name: min(timeit.repeat(call, number=1, repeat=8)) for name, call in work.items()}))
