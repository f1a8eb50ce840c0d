"""Decodes the garbled word with SymPy, and shows no working."""
from sympy import GF, Poly, symbols
from sympy.polys.matrices import DomainMatrix

P, RECEIVED = 11, [3, 7, 0, 2, 10]
x = symbols("x")
rows = [[i**3, i**2, i, 1, -r, r * i] for i, r in enumerate(RECEIVED)]
reduced, _ = DomainMatrix.from_list(rows, GF(P)).rref()
*q, b = [int(row[-1]) for row in reduced.to_list()]
sent = Poly(q, x, modulus=P).quo(Poly(x + b, x, modulus=P))
print("".join(chr(ord("A") + sent.eval(i) % P) for i in range(3)))
