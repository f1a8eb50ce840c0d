\\ Solves the garbled word's Berlekamp-Welch system, and shows no working.
r = [3, 7, 0, 2, 10];
M = matrix(5, 5, i, j, if(j < 5, (i - 1)^(4 - j), -r[i]));
print(lift(matsolve(M * Mod(1, 11), vectorv(5, i, r[i] * (i - 1))))~);
quit
