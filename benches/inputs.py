"""Seeded, made-up inputs for the benchmark."""
import random
import subprocess

PROBLEMS_PER_SET = 10
WAYS_TO_TYPE = [
    "{a}x^2 + {b}x + {c}",
    "{a}x^2+{b}x+{c}",
    "{a}*x**2 + {b}*x + {c}",
    "{c} + {b} x + {a} x^2",
    "{a}x^2 - {minus_b}x + {c}",
    "x({a}x + {b}) + {c}",
    "{a}(x - 2)(x - 6) + {rest_b}x + {rest_c}",
]


def marking(folder, students):
    """The garbled word, and a class of whom 60% are right, 10% shift the points and 30% slip."""
    spec, table = folder / "mark.toml", folder / f"class-{students}.csv"
    spec.write_text('field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]\npart = [{ ask = "P" }]\n')
    draw = random.Random(1)
    with table.open("w") as rows:
        rows.write("student,P\n")
        for student in range(students):
            slip = (draw.randrange(1, 11), draw.randrange(11), draw.randrange(11))
            a, b, c = draw.choices([(3, 9, 3), (3, 3, 8), slip], [6, 1, 3])[0]
            # Unreduced coefficients keep the texts from being a few, repeated.
            b, c = b + 11 * draw.randrange(9), c + 11 * draw.randrange(9)
            parts = dict(a=a, b=b, c=c, minus_b=-b % 11, rest_b=b + 8 * a, rest_c=(c - 12 * a) % 11)
            rows.write(f"s{student},{draw.choice(WAYS_TO_TYPE).format(**parts)}\n")
    return spec, table


def word(draw, p, n, k):
    coefficients = [draw.randrange(p) for _ in range(n - 1)] + [draw.randrange(1, p)]
    values = [sum(c * pow(x, d, p) for d, c in enumerate(coefficients)) % p for x in range(n + 2 * k)]
    for x in draw.sample(range(len(values)), k):
        values[x] = (values[x] + draw.randrange(1, p)) % p
    return coefficients, values


def large_word(folder, n, k, p=257):
    """A spec, a GP script that sets up and solves the same system, and the polynomial sent."""
    coefficients, received = word(random.Random(2), p, n, k)
    spec, script = folder / "large.toml", folder / "large.gp"
    spec.write_text(f"field = {p}\nn = {n}\nk = {k}\nreceived = {received}\n")
    script.write_text(f"""p = {p}; n = {n}; k = {k}; r = {received};
V = Mat([powers(Mod(x, p), n + k - 1)~ | x <- [0..#r - 1]])~;
M = concat(V, matrix(#r, k, i, j, -r[i] * V[i, j]));
print(lift(matsolve(M, vectorv(#r, i, r[i] * V[i, k + 1])))[n + k + 1..#r]~); quit
""")
    return spec, script, coefficients


def book(folder, problems):
    """Berlekamp-Welch problems like the garbled word, in sets of ten."""
    root, draw = folder / f"book-{problems}", random.Random(3)
    root.mkdir(exist_ok=True)
    sets = []
    for first in range(0, problems, PROBLEMS_PER_SET):
        names = [f"word-{index:04}.toml" for index in range(first, first + PROBLEMS_PER_SET)]
        for name in names:
            (root / name).write_text(f'title = "{name[:-5]}"\nfield = 11\nn = 3\nk = 1\nreceived = {word(draw, 11, 3, 1)[1]}\n')
        sets.append(f"set-{len(sets):03}.toml")
        (root / sets[-1]).write_text(f'title = "Set {len(sets)}"\nproblems = {names}\n')
    (root / "book.toml").write_text(f'title = "Benchmark"\nchapters = {sets}\n')
    return root


def as_mdbook(folder, showwork, book_root):
    """An mdBook whose chapters are showwork's Markdown for the same sets."""
    root = folder / "mdbook"
    (root / "src").mkdir(parents=True, exist_ok=True)
    (root / "book.toml").write_text('[book]\ntitle = "Benchmark"\n')
    sets = sorted(book_root.glob("set-*.toml"))
    for path in sets:
        subprocess.run([showwork, "solve", path, "-o", root / f"src/{path.stem}.md"], check=True)
    (root / "src/SUMMARY.md").write_text("".join(f"- [{path.stem}]({path.stem}.md)\n" for path in sets))
    return root
