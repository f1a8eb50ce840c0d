"""Marks a table's polynomials with SymPy. Prints how many are right, and the seconds after start-up."""
import csv
import sys
import time

from sympy import Poly, symbols
from sympy.parsing.sympy_parser import convert_xor, implicit_multiplication, parse_expr, standard_transformations

x = symbols("x")
KEY = Poly(3 * x**2 + 9 * x + 3, x, modulus=11)
AS_TYPED = (*standard_transformations, implicit_multiplication, convert_xor)

start = time.perf_counter()
with open(sys.argv[1], newline="") as table:
    answers = (parse_expr(row["P"], {"x": x}, AS_TYPED) for row in csv.DictReader(table))
    right = sum(Poly(answer, x, modulus=11) == KEY for answer in answers)
print(right, time.perf_counter() - start)
